// libFuzzer's entry points. `routebench_fuzz --list` names the targets, and
// `routebench_fuzz --target=NAME FOLDER` writes that one's seeds into the folder and fuzzes from there.

#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "support/input_error.hpp"
#include "support/text_file.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

const routebench::test::FuzzTarget* chosen = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    const std::vector<std::string> arguments(*argv, *argv + *argc);
    for (const routebench::test::FuzzTarget& target : routebench::test::fuzz_targets()) {
        chosen = arguments.size() > 2 && arguments[1] == "--target=" + target.name ? &target : chosen;
    }
    if (chosen == nullptr) {
        for (const routebench::test::FuzzTarget& target : routebench::test::fuzz_targets()) {
            std::cout << target.name << '\n';
        }
        std::exit(arguments.back() == "--list" ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    const std::filesystem::path corpus = arguments[2];
    for (std::size_t index = 0; is_directory(corpus) && index < chosen->seeds.size(); ++index) {
        routebench::write_atomically(corpus / ("seed-" + std::to_string(index)), chosen->seeds[index]);
    }
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        chosen->parse(std::string(data, data + size));
    } catch (const routebench::InputError&) {
        // A refusal is a right answer.
    }
    return 0;
}
