# Nothing is downloaded. scripts/install-packages names the Debian packages, and environment.yml conda-forge's.
# The installed CMake package includes this file too.
find_package(PkgConfig REQUIRED)
# We call each of these ourselves, and some builds of cbc.pc keep the others private.
pkg_check_modules(COIN REQUIRED IMPORTED_TARGET cbc cgl osi-clp clp osi coinutils)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(CURL 7.66 REQUIRED)
find_package(fmt REQUIRED)
# Part of glibc, but where GNU libiconv is installed too, as under conda, its header is the one that is found.
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(Threads REQUIRED)
