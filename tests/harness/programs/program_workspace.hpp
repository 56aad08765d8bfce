#pragma once

#include <fmt/format.h>

#include "tests/helpers/catch.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {

/// Customers 1 and 2 share a route of 5 + 5 + 10. Customer 3 is 1.4 away, so the optimum is 22, or 22.8
/// unrounded.
inline const std::string three_customers =
    "NAME : three\nCOMMENT : (our own)\nTYPE : CVRP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 2\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3   6 8\n4 0 -1.4\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\n"
    "DEPOT_SECTION\n1\n-1\nEOF\n";
/// A shell command that prints that optimum.
inline const std::string three_answer = R"(printf 'Route #1: 1 2\nRoute #2: 3\n')";

/// A workspace with three.vrp, for configs of one program on one instance.
class ProgramWorkspace : public Workspace {
public:
    ProgramWorkspace() { write("three.vrp", three_customers); }

    void write_script(const std::string& name, const std::string& commands) const {
        std::filesystem::permissions(write(name, "#!/bin/sh\n" + commands),
                                     std::filesystem::perms::owner_all);
    }

    /// `entry` and `options` are the insides of JSON objects.
    void configure(const std::string& entry, const std::string& options = "",
                   const std::string& file = "three.vrp") const {
        write("c.json",
              fmt::format(
                  R"({{"instances": {{"files": "{}", "with": {{{}}}}}, "seeds": 7, "solvers": {{{}}}}})",
                  file, options, entry));
    }

    /// Of the config's one run, made in an empty folder of results.
    [[nodiscard]] Record record(std::vector<std::string> arguments = {}) const {
        std::filesystem::remove_all("results");
        arguments.insert(arguments.begin(), {"run", "c.json"});
        const Invocation invocation = run(arguments);
        INFO(invocation.log);
        REQUIRE(stored().size() == 1);
        return read_record("the record", stored().begin()->second);
    }

    /// The message with which the config is refused.
    [[nodiscard]] std::string refusal() const {
        const Invocation invocation = run({"run", "c.json"});
        CHECK(invocation.status == 2);
        return invocation.log;
    }
};

}  // namespace routebench::test
