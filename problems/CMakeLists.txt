routebench_library(problems PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json)
