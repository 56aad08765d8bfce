routebench_library(elementary_mip PUBLIC routebench::solver_interface PRIVATE routebench::labelling routebench::walks)
