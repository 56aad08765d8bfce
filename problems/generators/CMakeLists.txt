routebench_library(generators PUBLIC routebench::model)
