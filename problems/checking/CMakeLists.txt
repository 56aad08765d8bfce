routebench_library(checking PUBLIC routebench::model PRIVATE Boost::headers)
add_subdirectory(certificates)
