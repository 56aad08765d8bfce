#include "analysis/records/cross_checks.hpp"

#include <set>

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
                "on {}, {}, but {} has {} of cost {}", claims.instance, claim, cheapest.run,
                claims.cheapest_is_optimum ? "an optimum" : "a checked solution", in_full(cheapest.value)));
        };
        if (is_above(claims.highest_optimum.value, cheapest.value)) {
            contradict(fmt::format("{} says that the optimum is {}", claims.highest_optimum.run,
                                   in_full(claims.highest_optimum.value)));
        } else if (is_above(claims.highest_bound.value, cheapest.value)) {
            contradict(fmt::format("{} has the lower bound {}", claims.highest_bound.run,
                                   in_full(claims.highest_bound.value)));
        }
        if (!claims.infeasible.empty() && cheapest.value < infinity) {
            contradict(claims.infeasible + " says 'infeasible'");
        }
    }
    return lines;
}

std::optional<std::string> news_on_best_known(const InstanceEntry& instance, const std::string& solver,
                                              const Record& record) {
    if (!instance.is_public()) {
        return std::nullopt;
    }
    const auto warning = [&](const std::string& what) {
        return fmt::format("warning: on {}, {} {}. One of them is wrong.", instance.label(), solver, what);
    };
    const Cost cost = record.upper_bound.value_or(infinity);
    const Cost bound = std::max(record.lower_bound, record.root_bound).value_or(-infinity);
    if (const auto listed = instance.best_lower_bound;
        listed && is_above(*listed - precision_of_best_known, cost)) {
        return warning(fmt::format("has a checked solution of cost {}, below our list's lower bound {}",
                                   in_full(cost), in_full(*listed)));
    }
    if (!instance.best_known) {
        return std::nullopt;
    }
    const Cost known = *instance.best_known;
    if (record.status == Status::infeasible) {
        return warning(fmt::format("says 'infeasible', but a solution of the best known value {} is listed",
                                   in_full(known)));
    }
    if (is_above(bound, known + precision_of_best_known)) {
        return warning(fmt::format("has the lower bound {}, above the best known value {}", in_full(bound),
                                   in_full(known)));
    }
    if (claims_exact_optimum(record) && record.upper_bound &&
        is_above(cost, known + precision_of_best_known)) {
        return warning(fmt::format("says that the optimum is {}, above the best known value {}",
                                   in_full(cost), in_full(known)));
    }
    if (cost < known - precision_of_best_known && cost <= instance.best_found.value_or(cost)) {
        return fmt::format(
            "On {}, {} has a checked solution of cost {}, which improves on our list: that has {}.",
            instance.label(), solver, in_full(cost), in_full(known));
    }
    return std::nullopt;
}

std::vector<std::string> news_on_best_known(const Results& results) {
    std::vector<std::string> lines;
    std::set<std::pair<std::size_t, std::size_t>> told;
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Results::Position at = results.position(index);
        const Record* const record = results.records[index].get();
        const std::optional<std::string> line =
            record == nullptr ? std::nullopt
                              : news_on_best_known(results.instances[at.instance],
                                                   results.solvers[at.solver].full_label(), *record);
        // An instance gets one line of good news, and one warning for each solver.
        if (line &&
            told.emplace(at.instance, line->starts_with("warning") ? at.solver : results.solvers.size())
                .second) {
            lines.push_back(*line);
        }
    }
    return lines;
}

}  // namespace routebench
