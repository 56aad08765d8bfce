routebench_library(generators UNTIMED PUBLIC routebench::model)
