#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "harness/run/job.hpp"
#include "solvers/certifying.hpp"

namespace routebench {

/// What a run gets beyond its grace, to make and write its certificate.
inline constexpr double seconds_for_a_certificate = 10;

/// Why the solver gives no certificate with these parameters, or nothing.
std::optional<std::string> why_uncertifiable(const Solver& solver, const Parameters& parameters);
/// The same for a job, whose problem may be the reason.
std::optional<std::string> why_uncertifiable(const Job& job);

certificate::Subject subject_of(const InstanceIdentity& instance);

/// In the process of a certifying run: passes on every report, and keeps what its certificate needs.
class CertificateKeeper final : public ProgressSink, public CertificateSink {
public:
    /// Removes any earlier run's file. The references must outlive this object.
    CertificateKeeper(const Job& job, ProgressSink& progress);

    /// Where the certificate goes. A program writes it itself.
    [[nodiscard]] const std::filesystem::path& file() const { return file_; }
    /// Writes the solver's certificate, if it has given one. Throws std::system_error.
    void write();

    void lower_bound(Cost bound) override { progress_.lower_bound(bound); }
    void root_bound(Cost bound) override { progress_.root_bound(bound); }
    void solution(const Solution& solution, Cost cost) override;
    void stats(const Measures& measures) override { progress_.stats(measures); }
    void trace(const Measures& measures) override { progress_.trace(measures); }
    void certificate(Certificate proof) override;

private:
    const Job& job_;
    ProgressSink& progress_;
    std::filesystem::path file_;
    std::optional<Certificate> proof_;
    std::optional<Solution> solution_;
    Cost cost_ = infinity;
};

}  // namespace routebench
