routebench_library(model PUBLIC routebench::support PRIVATE Boost::headers)
