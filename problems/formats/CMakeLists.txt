routebench_library(formats SUBFOLDERS UNTIMED
    PUBLIC routebench::model PRIVATE routebench::checking nlohmann_json::nlohmann_json)
