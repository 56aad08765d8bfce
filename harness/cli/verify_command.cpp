#include "harness/cli/verify_command.hpp"

#include <optional>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "harness/run/certified_runs.hpp"
#include "problems/checking/certificates/certificate_file.hpp"

namespace routebench {

namespace {

using Findings = nlohmann::ordered_json;

Findings findings_of(const Certificate& proof, const Verification& proven) {
    if (proven.failure) {
        return {{"verified", false}, {"failure", *proven.failure}};
    }
    const auto or_null = [](const std::optional<Cost>& cost) {
        return cost && *cost < infinity ? Findings(*cost) : Findings();
    };
    Findings findings{{"verified", true},
                      {"lower_bound", or_null(proven.lower_bound)},
                      {"upper_bound", or_null(proven.upper_bound)},
                      {"optimal", proven.epsilon.has_value()},
                      {"epsilon", or_null(proven.epsilon)},
                      {"infeasible", proven.lower_bound == infinity}};
    if (proof.lp) {
        findings["lp"] = relaxation_names.at(static_cast<std::size_t>(proof.lp->relaxation));
        findings["lp_lower_bound"] = or_null(proven.lp_lower_bound);
        findings["lp_upper_bound"] = or_null(proven.lp_upper_bound);
    }
    findings["leaves"] = proven.leaves;
    findings["work"] = proven.work;
    return findings;
}

/// Numbers have all their digits, since a rounded bound might be false.
void print_findings(const Findings& findings, std::ostream& out) {
    for (const auto& finding : findings.items()) {
        const Findings& value = finding.value();
        if (value.is_null() || (finding.key() == "infeasible" && value == false)) {
            continue;
        }
        const std::string text = value.is_string()         ? value.get<std::string>()
                                 : value.is_number_float() ? fmt::format("{}", value.get<double>())
                                                           : value.dump();
        out << fmt::format("{:<23} {}\n", finding.key(), text);
    }
}

}  // namespace

ExitStatus verify_command(const LoadedInstance& loaded, const VerifyOptions& options,
                          const Console& console) {
    const Certificate proof = read_certificate(TextFile::read(options.certificate_file));
    Verification proven{.failure = why_other_subject(proof, subject_of(loaded.entry.identity))};
    if (!proven.failure) {
        proven = verify_certificate(*loaded.instance, proof, options.limits);
    }
    const Findings findings = findings_of(proof, proven);
    if (options.json) {
        console.out << findings.dump(2, ' ', false, Findings::error_handler_t::replace) << '\n';
    } else {
        print_findings(findings, console.out);
    }
    return proven.failure ? ExitStatus::failed : ExitStatus::done;
}

}  // namespace routebench
