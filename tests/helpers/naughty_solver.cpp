#include "tests/helpers/naughty_solver.hpp"

#include <cstdio>
#include <cstdlib>
#include <list>
#include <thread>

#include <unistd.h>

#include "problems/checking/checker.hpp"
#include "support/text_file.hpp"

namespace routebench::test {
namespace {

void nap() {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
}

/// The acts that trouble the process.
void misbehave(const std::string& act) {
    if (act == "abort") {
        std::fputs("my last words\n", stderr);
        std::abort();
    }
    if (act == "exit") {
        _exit(0);
    }
    if (act == "throw") {
        throw std::logic_error("an internal error");
    }
    while (act == "hang") {
        nap();
    }
    while (act == "flood") {
        std::puts("{\"status\": \"optimal\"}");
    }
    for (std::list<std::string> hoard; act == "hoard";) {
        hoard.emplace_back(50'000, 'x');
    }
    if (act == "wait") {
        write_atomically("waiting", std::to_string(getpid()));
        while (!std::filesystem::exists("go")) {
            nap();
        }
    }
}

class NaughtySolver final : public Solver {
public:
    NaughtySolver()
        : Solver({.name = "naughty",
                  .problems = {Problem::carp},
                  .parameters = {{.name = "act",
                                  .default_value = "behave",
                                  .choices = {"behave", "abort", "exit", "throw", "hang", "flood", "hoard",
                                              "wait", "understate", "skip", "overclaim", "deny", "chatter"}}},
                  .effort = 1e6}) {}

private:
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const override {
        const std::string& act = parameters.choice("act");
        Solution solution;
        for (ServiceId service = act == "skip" ? 1 : 0; service < instance.service_count(); ++service) {
            solution.routes.push_back({{{service, false}}});
        }
        const Cost cost = check_solution(instance, solution).cost;
        context.progress.lower_bound(act == "overclaim" ? cost + 1 : 20);
        context.progress.solution(solution, act == "understate" ? cost - 1 : cost);
        context.progress.stats({{"steps", 7}});
        for (int point = 0; act == "chatter" && point < 30000; ++point) {
            context.progress.trace({{"point", static_cast<double>(point)}});
        }
        misbehave(act);
        return act == "deny" ? Status::infeasible : Status::feasible;
    }
};

}  // namespace

std::unique_ptr<const Solver> make_naughty_solver() {
    return std::make_unique<NaughtySolver>();
}

}  // namespace routebench::test
