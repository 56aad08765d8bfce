routebench_library(support PRIVATE nlohmann_json::nlohmann_json OpenSSL::Crypto)
