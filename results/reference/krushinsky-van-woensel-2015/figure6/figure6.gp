set encoding utf8
set datafile separator ','
set title 'Times with the three vehicles at one, two or three places' noenhanced
set xlabel 'Seconds' noenhanced
set ylabel 'share of the runs' noenhanced
set key below height 1 noenhanced
set border 3
set tics nomirror out
set grid ytics linecolor rgb '#cccccc'
set style fill solid noborder
set yrange [0:*]
set terminal svg size 720,450 font 'sans,13' background rgb 'white'
set output 'figure6.svg'
plot 'figure6.csv' skip 1 using 2:xticlabels(1) with histograms linewidth 2 linecolor rgb '#1f5fa8' title 'places = 1 (20 runs)', \
     'figure6.csv' skip 1 using 3:xticlabels(1) with histograms linewidth 2 linecolor rgb '#d55e00' title 'places = 2 (20 runs)', \
     'figure6.csv' skip 1 using 4:xticlabels(1) with histograms linewidth 2 linecolor rgb '#009e73' title 'places = 3 (20 runs)'
set terminal pdfcairo size 14cm,8.75cm font 'sans,11'
set output 'figure6.pdf'
replot
