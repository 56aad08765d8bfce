set encoding utf8
set datafile separator ','
set title 'bcp and sd-bp on stochastic demands' noenhanced
set xlabel 'seconds' noenhanced
set ylabel 'runs finished' noenhanced
set key below height 1 noenhanced
set border 3
set tics nomirror out
set grid ytics linecolor rgb '#cccccc'
set logscale x
set format '%g'
set autoscale xfix
set terminal svg size 720,450 font 'sans,13' background rgb 'white'
set output 'cactus.svg'
plot 'cactus.csv' skip 1 using 1:2 with steps linewidth 2 linecolor rgb '#1f5fa8' title 'bcp (70 of 97 finished)', \
     'cactus.csv' skip 1 using 1:3 with steps linewidth 2 linecolor rgb '#d55e00' title 'sd-bp (72 of 97 finished)'
set terminal pdfcairo size 14cm,8.75cm font 'sans,11'
set output 'cactus.pdf'
replot
