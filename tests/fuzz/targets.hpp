#pragma once

#include <string>
#include <vector>

namespace routebench::test {

/// A parser of ours, for libFuzzer and for the tests.
struct FuzzTarget {
    std::string name;
    /// Throws InputError if it refuses the bytes. Any other exception is a fault.
    void (*parse)(const std::string& bytes);
    /// Valid inputs.
    std::vector<std::string> seeds;
};

const std::vector<FuzzTarget>& fuzz_targets();

}  // namespace routebench::test
