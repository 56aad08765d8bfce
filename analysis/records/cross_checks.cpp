#include "analysis/records/cross_checks.hpp"

#include <fmt/format.h>

#include "support/words.hpp"

namespace routebench {
namespace {

/// Best known values are printed with two decimals, some of them cut off.
constexpr Cost precision_of_best_known = 0.011;

/// By more than the LP solvers' tolerances explain.
bool is_above(Cost claim, Cost cost) {
    return claim > cost + 1e-3 + 1e-7 * cost;
}

/// A solver with a parameter `epsilon` calls a solution optimal within that share. Its bound speaks for it.
bool claims_exact_optimum(const Record& record) {
    const auto epsilon = record.run.solver.parameters.find("epsilon");
    const bool inexact =
        epsilon != record.run.solver.parameters.end() && epsilon->second != Settings::mapped_type(0.0);
    return record.status == Status::optimal && !inexact;
}

}  // namespace

void CrossChecks::add(const Record& record, const std::string& name) {
    const InstanceIdentity& instance = record.run.instance;
    Claims& claims = claims_[{instance.sha256, instance.options}];
    if (claims.instance.empty()) {
        claims.instance = trim(instance.name + ' ' + describe(instance.options));
    }
    const auto run = [&] { return fmt::format("{} ({})", record.run.solver.name, name); };
    const bool is_optimum = claims_exact_optimum(record);
    if (const std::optional<Cost> cost = record.upper_bound) {
        if (*cost < claims.cheapest.value) {
            claims.cheapest = {*cost, run()};
            claims.cheapest_is_optimum = is_optimum;
        }
        if (is_optimum && *cost > claims.highest_optimum.value) {
            claims.highest_optimum = {*cost, run()};
        }
    }
    const Cost bound = std::max(record.lower_bound, record.root_bound).value_or(-infinity);
    if (bound > claims.highest_bound.value) {
        claims.highest_bound = {bound, run()};
    }
    if (record.status == Status::infeasible) {
        claims.infeasible = run();
    }
}

bool CrossChecks::covers(const InstanceIdentity& instance) const {
    return claims_.contains({instance.sha256, instance.options});
}

std::vector<std::string> CrossChecks::contradictions() const {
    std::vector<std::string> lines;
    for (const auto& entry : claims_) {
        const Claims& claims = entry.second;
        const Claim& cheapest = claims.cheapest;
        const auto contradict = [&](const std::string& claim) {
            lines.push_back(fmt::format(
                "on {}, {}, but {} has {} of cost {:.10g}", claims.instance, claim, cheapest.run,
                claims.cheapest_is_optimum ? "an optimum" : "a checked solution", cheapest.value));
        };
        if (is_above(claims.highest_optimum.value, cheapest.value)) {
            contradict(fmt::format("{} says that the optimum is {:.10g}", claims.highest_optimum.run,
                                   claims.highest_optimum.value));
        } else if (is_above(claims.highest_bound.value, cheapest.value)) {
            contradict(fmt::format("{} has the lower bound {:.10g}", claims.highest_bound.run,
                                   claims.highest_bound.value));
        }
        if (!claims.infeasible.empty() && cheapest.value < infinity) {
            contradict(claims.infeasible + " says 'infeasible'");
        }
    }
    return lines;
}

std::vector<std::string> news_on_best_known(const Results& results) {
    std::vector<std::string> lines;
    std::vector<bool> told(results.instances.size());
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Results::Position at = results.position(index);
        const InstanceEntry& instance = results.instances[at.instance];
        const Record* const record = results.records[index].get();
        if (record == nullptr || !instance.best_known || !instance.is_public() || told[at.instance]) {
            continue;
        }
        const Cost known = *instance.best_known;
        const Cost cost = record->upper_bound.value_or(infinity);
        const Cost bound = record->lower_bound.value_or(-infinity);
        const std::size_t before = lines.size();
        if (cost < known - precision_of_best_known && cost <= instance.best_found.value_or(cost)) {
            lines.push_back(fmt::format(
                "NEW BEST: on {}, {} has a checked solution of cost {:.10g}, below the best known {}.",
                instance.label(), results.solvers[at.solver].full_label(), cost, known));
        } else if (is_above(bound, known + precision_of_best_known)) {
            lines.push_back(
                fmt::format("warning: on {}, {} has the lower bound {:.10g}, above the best known value {}. "
                            "One of them is wrong.",
                            instance.label(), results.solvers[at.solver].full_label(), bound, known));
        }
        told[at.instance] = lines.size() > before;
    }
    return lines;
}

}  // namespace routebench
