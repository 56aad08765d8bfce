routebench_library(certificates PUBLIC routebench::checking PRIVATE nlohmann_json::nlohmann_json)
