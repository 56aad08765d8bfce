#include "analysis/claims/evidence.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace routebench {
namespace {

/// Nothing for a run that finished without a value, as an infeasible one does.
std::optional<ValueRange> range_of(const Observation& run, const ClaimSide& side) {
    if (run.value && (run.has_finished() || side.unfinished == Unfinished::include)) {
        return ValueRange{*run.value, *run.value};
    }
    if (run.has_finished()) {
        return std::nullopt;
    }
    if (side.unfinished == Unfinished::lower_bound) {
        return ValueRange{run.value.value_or(0), infinity};
    }
    return side.value_text == "solved" || side.value_text == "finished" ? ValueRange{0, 1} : ValueRange{};
}

Evidence mean_of(std::span<const Evidence> parts) {
    return {parts.front().instance, aggregate_of(parts, Aggregate::mean),
            std::ranges::any_of(parts, &Evidence::pending), std::ranges::any_of(parts, &Evidence::given_up)};
}

/// Keeps what both sides have under one key.
template <typename KeyOf>
ComparedSides pair_by_key(const ComparedSides& sides, const KeyOf& key_of_instance) {
    std::map<std::invoke_result_t<KeyOf, std::size_t>, std::array<std::vector<Evidence>, 2>> groups;
    for (const Evidence& one : sides.first) {
        groups[key_of_instance(one.instance)][0].push_back(one);
    }
    for (const Evidence& one : sides.second) {
        groups[key_of_instance(one.instance)][1].push_back(one);
    }
    ComparedSides pairs{.paired = true};
    for (const auto& [key, group] : groups) {
        if (!group[0].empty() && !group[1].empty()) {
            pairs.first.push_back(mean_of(group[0]));
            pairs.second.push_back(mean_of(group[1]));
        }
    }
    return pairs;
}

}  // namespace

bool is_clearly_below(double low, double high) {
    return low < high && (std::isinf(low) || std::isinf(high) ||
                          high - low > claims_tolerance * std::max(std::abs(low), std::abs(high)));
}

std::vector<Evidence> evidence_for(const ClaimSpec& claim, const ClaimSide& side, const Results& results) {
    const Vocabulary& vocabulary = claim.vocabulary;
    const bool is_fact = !vocabulary.needs_record(side.value);
    const std::optional<std::size_t> solver = results.solver_labelled(side.solver);
    const RunObserver observer(vocabulary, side.value, claim.finished_if);
    std::vector<Evidence> evidence;
    for (const std::size_t instance : side.instances.select(results, vocabulary)) {
        if (const auto fact = is_fact ? vocabulary.evaluate(side.value, results.instances[instance], nullptr)
                                      : std::nullopt) {
            evidence.push_back({instance, {*fact, *fact}});
        }
        std::vector<Evidence> seeds;
        for (std::size_t seed = 0; !is_fact && solver && seed < results.seeds.size(); ++seed) {
            const std::size_t run = results.index(instance, *solver, seed);
            const Observation observed = observer.observe(results, run);
            if (const std::optional<ValueRange> value = range_of(observed, side);
                value && !results.not_planned.contains(run)) {
                seeds.push_back(
                    {instance, *value, !observed.status && !observed.given_up, observed.given_up});
            }
        }
        if (seeds.size() == results.seeds.size()) {
            evidence.push_back(mean_of(seeds));
        }
    }
    return evidence;
}

ValueRange aggregate_of(std::span<const Evidence> evidence, Aggregate kind, double shift) {
    const auto end = [&](double ValueRange::*which, double unknown) {
        std::vector<double> values(evidence.size());
        std::ranges::transform(evidence, values.begin(),
                               [&](const Evidence& one) { return one.value.*which; });
        const double value = aggregate(values, kind, shift).value_or(unknown);
        return std::isnan(value) ? unknown : value;
    };
    return {end(&ValueRange::least, -infinity), end(&ValueRange::most, infinity)};
}

ComparedSides sides_of(const ClaimSpec& claim, const ClaimSide& other, const Results& results) {
    const ComparedSides sides{evidence_for(claim, claim.subject, results),
                              evidence_for(claim, other, results)};
    if (claim.subject.instances.select(results, claim.vocabulary) ==
        other.instances.select(results, claim.vocabulary)) {
        return pair_by_key(sides, [](std::size_t instance) { return instance; });
    }
    const ComparedSides by_file =
        pair_by_key(sides, [&](std::size_t instance) { return results.instances[instance].identity.name; });
    const bool are_draws_of_one_file =
        by_file.first.size() == 1 && sides.first.size() + sides.second.size() > 2;
    return by_file.first.empty() || are_draws_of_one_file ? sides : by_file;
}

}  // namespace routebench
