routebench_library(formats PUBLIC routebench::model PRIVATE routebench::checking nlohmann_json::nlohmann_json)
