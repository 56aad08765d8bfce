set encoding utf8
set datafile separator ','
set title 'The heuristic on egl and cvrp-x' noenhanced
set xlabel 'seconds' noenhanced
set ylabel 'mean primal gap in %' noenhanced
set key below height 1 noenhanced
set border 3
set tics nomirror out
set grid ytics linecolor rgb '#cccccc'
set logscale xy
set format '%g'
set autoscale xfix
set terminal svg size 720,450 font 'sans,13' background rgb 'white'
set output 'convergence.svg'
plot 'convergence.csv' skip 1 using 1:2 with steps linewidth 2 linecolor rgb '#1f5fa8' title 'heuristic (46 runs)'
set terminal pdfcairo size 14cm,8.75cm font 'sans,11'
set output 'convergence.pdf'
replot
