#pragma once

#include <optional>
#include <string>

#include "problems/checking/certificates/certificate.hpp"
#include "problems/model/problem.hpp"
#include "solvers/context.hpp"
#include "solvers/parameters.hpp"

namespace routebench {

/// A ProgressSink that also derives from this can ask for a certificate of the run's bound.
class CertificateSink {
public:
    virtual ~CertificateSink() = default;

    [[nodiscard]] virtual bool wants_certificate() const { return true; }
    /// The one with the highest bound counts. The harness adds the instance and the best solution.
    virtual void certificate(Certificate proof) = 0;
};

/// Null unless the run's listener wants a certificate.
inline CertificateSink* certificate_sink(ProgressSink& progress) {
    auto* const sink = dynamic_cast<CertificateSink*>(&progress);
    return sink != nullptr && sink->wants_certificate() ? sink : nullptr;
}

/// A Solver that also derives from this gives a certificate to a run that wants one, even if it is stopped.
class CertifyingSolver {
public:
    virtual ~CertifyingSolver() = default;

    /// Why it can give none with these parameters, or nothing.
    [[nodiscard]] virtual std::optional<std::string> why_uncertifiable(
        const Parameters& /*parameters*/) const {
        return std::nullopt;
    }
};

}  // namespace routebench
