Route #1 (type 1): 70 20 66 65 71 35 34 78
Route #2 (type 1): 97 37 100 85 93
Route #3 (type 1): 6 96 99 59 95 94
Route #4 (type 1): 92 98 91 44 86 16 61
Route #5 (type 1): 31 10 63 90 32 30
Route #6 (type 1): 52 82 8 45 17 84 5 89
Route #7 (type 1): 60 83 46 36 49 64 11 62 88
Route #8 (type 1): 87 42 14 38 43 15 57 2
Route #9 (type 1): 50 33 81 9 51 1 69
Route #10 (type 1): 27 76 68 80 12
Route #11 (type 1): 77 3 79 29 24 54 4
Route #12 (type 1): 21 72 75 41 22 74 73
Route #13 (type 1): 56 23 67 39 25 55
Route #14 (type 1): 28 26 40 58 13 53
Route #15 (type 1): 7 19 47 48 18
Cost 8661.807968
