#include "harness/run/certified_runs.hpp"

#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "harness/programs/program_solver.hpp"
#include "problems/checking/certificates/certificate_file.hpp"

namespace routebench {

std::optional<std::string> why_uncertifiable(const Solver& solver, const Parameters& parameters) {
    std::optional<std::string> cause;
    if (const ProgramSolver* const program = as_program(solver)) {
        if (!program->spec().placeholders.contains("certificate") ||
            parameters.values().contains("certificate")) {
            cause = "its command has no {certificate}";
        }
    } else if (const auto* const certifying = dynamic_cast<const CertifyingSolver*>(&solver)) {
        cause = certifying->why_uncertifiable(parameters);
    } else {
        cause = "bcp, ne-c, ne-s, ne-sh, e-l, one-index and cut-and-price do";
    }
    return cause ? std::optional(fmt::format("{} gives no certificate: {}", solver.info().name, *cause))
                 : std::nullopt;
}

std::optional<std::string> why_uncertifiable(const Job& job) {
    if (job.identity.instance.problem == to_string(Problem::carp_sd)) {
        return "carp-sd has no certificates, since its costs are sums over Poisson distributions";
    }
    return why_uncertifiable(*job.solver, job.parameters);
}

certificate::Subject subject_of(const InstanceIdentity& instance) {
    return {instance.name, instance.sha256, instance.options};
}

CertificateKeeper::CertificateKeeper(const Job& job, ProgressSink& progress)
    : job_(job), progress_(progress), file_(std::filesystem::absolute(job.certificate_file)) {
    std::error_code ignored;
    std::filesystem::remove(file_, ignored);
    std::filesystem::create_directories(file_.parent_path(), ignored);
}

void CertificateKeeper::solution(const Solution& solution, Cost cost) {
    progress_.solution(solution, cost);
    if (cost < cost_) {
        cost_ = cost;
        solution_ = solution;
    }
}

void CertificateKeeper::certificate(Certificate proof) {
    if (!proof_ || proof.lower_bound >= proof_->lower_bound) {
        proof_ = std::move(proof);
    }
}

void CertificateKeeper::write() {
    if (!proof_ && job_.instance->service_count() == 0) {
        // No method is asked about such an instance.
        proof_ = {.tree = {certificate::Leaf{}}};
    }
    if (proof_) {
        proof_->subject = subject_of(job_.identity.instance);
        proof_->solution = solution_;
        write_atomically(file_, write_certificate(*proof_));
    }
}

}  // namespace routebench
