// routebench with one more solver, `first-fit`.

#include <memory>

#include "harness/cli/command_line.hpp"
#include "problems/checking/checker.hpp"

namespace {

using namespace routebench;

/// Takes the services in the file's order, and starts a new route when one does not fit.
class FirstFit final : public Solver {
public:
    FirstFit()
        : Solver({.name = "first-fit",
                  .summary = "Fills one vehicle after another",
                  .source = "the manual",
                  .problems = {Problem::carp},
                  .parameters = {count_parameter("stops", 100, 1, 1e6, "The most services on a route")}}) {}

private:
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const override {
        Solution solution;
        Load room = -1;
        for (ServiceId service = 0; service < instance.service_count(); ++service) {
            context.deadline.check();
            if (instance.demand(service) > room ||
                solution.routes.back().visits.size() == parameters.count("stops")) {
                solution.routes.emplace_back();
                room = instance.capacity();
            }
            solution.routes.back().visits.push_back({service});
            room -= instance.demand(service);
        }
        context.progress.solution(solution, check_solution(instance, solution).cost);
        return Status::feasible;
    }
};

}  // namespace

int main(int argc, char** argv) {
    SolverRegistry registry = SolverRegistry::built_in();
    registry.add(std::make_unique<FirstFit>());
    return run_main(argc, argv, registry);
}
