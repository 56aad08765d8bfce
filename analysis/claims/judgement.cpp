#include "analysis/claims/judgement.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/claims/evidence.hpp"
#include "analysis/claims/figure_text.hpp"

namespace routebench {
namespace {

/// A clock shows no less.
constexpr double shortest_seconds = 1e-6;
/// A difference that outranks all others.
constexpr double boundless = 1e300;

/// What the evidence says of "first <= second", or of "first < second".
struct Ordering {
    Finding finding = Finding::undecided;
    std::optional<double> p{};
};

Ordering order_ranges(ValueRange first, ValueRange second, bool strict) {
    if (strict ? is_clearly_below(first.most, second.least) : !is_clearly_below(second.least, first.most)) {
        return {Finding::holds};
    }
    return {is_clearly_below(second.most, first.least) ? Finding::reversed : Finding::undecided};
}

/// Both must hold, and either may be reversed.
Ordering both_of(const Ordering& one, const Ordering& other) {
    if (one.finding == Finding::reversed || other.finding == Finding::reversed) {
        return one.finding == Finding::reversed ? one : other;
    }
    return {std::max(one.finding, other.finding), std::max(one.p, other.p)};
}

/// The p-value for "low is below high", from the highest values of the one and the lowest of the other.
/// Times are compared by their ratios, so that a long run weighs no more than a short one.
double p_for_below(const std::vector<Evidence>& low, const std::vector<Evidence>& high, bool paired,
                   bool by_ratio) {
    if (!paired) {
        std::vector<double> lows(low.size());
        std::vector<double> highs(high.size());
        std::ranges::transform(low, lows.begin(), [](const Evidence& one) { return one.value.most; });
        std::ranges::transform(high, highs.begin(), [](const Evidence& one) { return one.value.least; });
        return rank_sum_test(lows, highs);
    }
    const auto scale = [&](double value) {
        return by_ratio ? std::log(std::max(value, shortest_seconds)) : value;
    };
    std::vector<double> differences;
    for (std::size_t pair = 0; pair < low.size(); ++pair) {
        const double most = low[pair].value.most;
        const double least = high[pair].value.least;
        const bool neither_finished = !low[pair].value.is_point() && !high[pair].value.is_point();
        // Giving up follows time-outs, so it is no evidence that the side was quick.
        const bool says_nothing = (neither_finished || (by_ratio && high[pair].given_up)) &&
                                  !low[pair].pending && !high[pair].pending;
        if (!says_nothing && (is_clearly_below(most, least) || is_clearly_below(least, most))) {
            differences.push_back(std::clamp(scale(most) - scale(least), -boundless, boundless));
        }
    }
    const SignedRankTest test = signed_rank_test(differences);
    return test.negative > test.positive ? test.p : 1;
}

/// Whether `factor` times `unscaled` is below `high`.
Ordering order_sides(const ClaimSpec& claim, const std::vector<Evidence>& unscaled, double factor,
                     const std::vector<Evidence>& high, bool paired) {
    std::vector<Evidence> low = unscaled;
    for (Evidence& one : low) {
        one.value = one.value.times(factor);
    }
    if (claim.tested) {
        const bool by_ratio = claim.vocabulary.is_time(claim.subject.value);
        const double p_holds = p_for_below(low, high, paired, by_ratio);
        // NOLINTNEXTLINE(readability-suspicious-call-argument): this is the opposite claim.
        const double p_reversed = p_for_below(high, low, paired, by_ratio);
        const double p = std::min(p_holds, p_reversed);
        return {p > claim.level || p_holds == p_reversed ? Finding::undecided
                : p == p_holds                           ? Finding::holds
                                                         : Finding::reversed,
                p};
    }
    const bool strict = claim.order <= ClaimedOrder::higher && claim.factor == 1;
    if (!claim.every) {
        return order_ranges(aggregate_of(unscaled, claim.aggregate, claim.shift).times(factor),
                            aggregate_of(high, claim.aggregate, claim.shift), strict);
    }
    if (!paired) {
        return order_ranges(aggregate_of(low, Aggregate::max), aggregate_of(high, Aggregate::min), strict);
    }
    Ordering all{Finding::holds};
    for (std::size_t pair = 0; pair < low.size(); ++pair) {
        all = both_of(all, order_ranges(low[pair].value, high[pair].value, strict));
    }
    return all;
}

Ordering compare_sides(const ClaimSpec& claim, const ComparedSides& sides) {
    const double factor = claim.order <= ClaimedOrder::higher ? claim.factor : 1 / claim.factor;
    const auto first_below = [&] {
        return order_sides(claim, sides.first, factor, sides.second, sides.paired);
    };
    const auto second_below = [&] {
        return order_sides(claim, sides.second, factor, sides.first, sides.paired);
    };
    if (claim.order == ClaimedOrder::same) {
        return both_of(first_below(), second_below());
    }
    return claim.order == ClaimedOrder::lower || claim.order == ClaimedOrder::no_higher ? first_below()
                                                                                        : second_below();
}

Finding compare_with_thresholds(const ClaimSpec& claim, ValueRange value) {
    Ordering both{Finding::holds};
    if (claim.at_most) {
        both = order_ranges(value, {*claim.at_most, *claim.at_most}, false);
    }
    if (claim.at_least) {
        both = both_of(both, order_ranges({*claim.at_least, *claim.at_least}, value, false));
    }
    return both.finding;
}

std::string presets_of(const ClaimSpec& claim, const Results& results) {
    std::vector<std::string> presets;
    for (const std::string& label : {claim.subject.solver, claim.than ? claim.than->solver : ""}) {
        const std::optional<std::size_t> solver = results.solver_labelled(label);
        const std::string preset = solver ? results.solvers[*solver].preset : "";
        if (!preset.empty() && std::ranges::count(presets, preset) == 0) {
            presets.push_back(preset);
        }
    }
    // A preset that is set against a change of itself is named once.
    if (presets.size() == 2 && std::ranges::max(presets).starts_with(std::ranges::min(presets))) {
        return std::ranges::max(presets);
    }
    return fmt::format("{}", fmt::join(presets, " / "));
}

}  // namespace

Judgement judge(const ClaimSpec& claim, const Results& results) {
    Judgement judgement{.claim = claim.text, .section = claim.section, .preset = presets_of(claim, results)};
    const ComparedSides sides = claim.than ? sides_of(claim, *claim.than, results)
                                           : ComparedSides{evidence_for(claim, claim.subject, results)};
    if (sides.first.empty() || (claim.than && sides.second.empty())) {
        judgement.figure = "No run gives a value.";
        return judgement;
    }
    judgement.instances = sides.first.size() + (sides.paired ? 0 : sides.second.size());
    ValueRange value = aggregate_of(sides.first, claim.aggregate, claim.shift);
    if (claim.than) {
        const Ordering ordering = compare_sides(claim, sides);
        judgement.finding = ordering.finding;
        judgement.p = ordering.p;
        value = ratio_of(claim, sides);
        judgement.figure = comparison_figure(claim, *claim.than, sides, ordering.p);
    } else {
        judgement.finding = compare_with_thresholds(claim, value);
        judgement.figure = threshold_figure(claim, sides.first);
    }
    judgement.value = value.is_point() ? std::optional(value.least) : std::nullopt;
    if (std::ranges::any_of(sides.first, [&](const Evidence& one) {
            return results.instances[one.instance].identity.stand_in;
        })) {
        judgement.figure += " On stand-ins.";
    }
    return judgement;
}

}  // namespace routebench
