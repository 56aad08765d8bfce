routebench_library(support PRIVATE Iconv::Iconv nlohmann_json::nlohmann_json OpenSSL::Crypto)
