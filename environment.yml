# All that routebench needs to build and to run its tests, without root:
#   conda env create --file environment.yml && conda activate routebench
name: routebench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - binutils
  - cmake >=3.21
  - make
  - ninja
  - pkg-config
  - coin-or-cbc
  - libboost-devel
  - cli11
  - libcurl
  - fmt
  - libhwy
  - muparser
  - re2
  - openssl
  - nlohmann_json
  - zlib
  - gnuplot
  - catch2
  - benchmark
  - python
