set encoding utf8
set datafile separator ','
set title 'The search tree with and without CI2' noenhanced
set xlabel 'Nodes solved' noenhanced
set ylabel 'Open nodes' noenhanced
set key below height 1 noenhanced
set border 3
set tics nomirror out
set grid ytics linecolor rgb '#cccccc'
set offsets graph 0.01, graph 0.01, 0, 0
set terminal svg size 720,450 font 'sans,13' background rgb 'white'
set output 'figure5.svg'
plot 'figure5.csv' skip 1 using 1:2 with lines linewidth 2 linecolor rgb '#1f5fa8' title 'with CI2 on egl-e1-A problem=md-carp vehicles=3', \
     'figure5.csv' skip 1 using 1:3 with lines linewidth 2 linecolor rgb '#d55e00' title 'without CI2 on egl-e1-A problem=md-carp vehicles=3'
set terminal pdfcairo size 14cm,8.75cm font 'sans,11'
set output 'figure5.pdf'
replot
