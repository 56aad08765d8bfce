#include "harness/cli/command_line.hpp"

int main(int argc, char** argv) {
    return routebench::run_main(argc, argv, routebench::SolverRegistry::built_in());
}
