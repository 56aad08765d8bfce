routebench_library(formats SUBFOLDERS PUBLIC routebench::model PRIVATE routebench::checking nlohmann_json::nlohmann_json)
