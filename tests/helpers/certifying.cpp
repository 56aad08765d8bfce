#include "tests/helpers/certifying.hpp"

#include <utility>

#include "problems/checking/certificates/certificate_file.hpp"
#include "solvers/certifying.hpp"
#include "solvers/registry.hpp"

namespace routebench::test {

namespace {

class CertifiedReports final : public ProgressSink, public CertificateSink {
public:
    CertifiedRun run;

    void lower_bound(Cost bound) override { run.reports.lower_bound(bound); }
    void root_bound(Cost bound) override { run.reports.root_bound(bound); }
    void solution(const Solution& solution, Cost cost) override { run.reports.solution(solution, cost); }
    void stats(const Measures& measures) override { run.reports.stats(measures); }
    void trace(const Measures& measures) override { run.reports.trace(measures); }
    void certificate(Certificate proof) override { run.proof = std::move(proof); }
};

}  // namespace

CertifiedRun certify(const Instance& instance, const Attempt& attempt) {
    static const SolverRegistry registry = SolverRegistry::built_in();
    const Solver& solver = registry.find(attempt.solver);
    CertifiedReports listener;
    CertifiedRun& run = listener.run;
    run.reports.stop_at_point = attempt.stop_at_point;
    const Context context{listener, Deadline(attempt.seconds), 1, attempt.memory_mb};
    run.reports.outcome =
        solver.solve(instance, Parameters(solver.info().parameters, attempt.settings), context);
    if (run.proof) {
        Cost best = infinity;
        for (const auto& [solution, cost] : run.reports.solutions) {
            if (cost < best) {
                best = cost;
                run.proof->solution = solution;
            }
        }
        run.proof = read_certificate(TextFile("the certificate", write_certificate(*run.proof)));
    }
    return run;
}

std::vector<Problem> certifiable_problems() {
    std::vector<Problem> problems;
    for (const ProblemDefinition& definition : problem_definitions) {
        if (definition.problem != Problem::carp_sd) {
            problems.push_back(definition.problem);
        }
    }
    return problems;
}

}  // namespace routebench::test
