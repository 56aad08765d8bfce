#include "analysis/statistics/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace routebench {
namespace {

/// Differences this close, relative to their size, are tied: they come from subtracting decimals.
constexpr double tie_tolerance = 1e-9;

std::optional<double> geometric_mean(std::span<const double> values, double shift) {
    double logarithms = 0;
    for (const double value : values) {
        logarithms += std::log(value + shift);
    }
    return std::isnan(logarithms)
               ? std::nullopt
               : std::optional(std::exp(logarithms / static_cast<double>(values.size())) - shift);
}

double median(std::span<const double> values) {
    std::vector<double> sorted(values.begin(), values.end());
    std::ranges::sort(sorted);
    return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
}

std::optional<double> standard_deviation(std::span<const double> values, double mean) {
    double squares = 0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
    }
    return values.size() < 2 ? std::nullopt
                             : std::optional(std::sqrt(squares / static_cast<double>(values.size() - 1)));
}

/// The chance that the ranks, each counted on the toss of a coin, sum to at most `sum`. All are doubled, so
/// that shared ranks are whole numbers.
double exact_tail(std::span<const std::size_t> ranks, std::size_t sum) {
    std::vector<double> chance(sum + 1);
    chance[0] = 1;
    for (const std::size_t rank : ranks) {
        for (std::size_t total = sum + 1; total-- > 0;) {
            chance[total] = (chance[total] + (total >= rank ? chance[total - rank] : 0)) / 2;
        }
    }
    return std::accumulate(chance.begin(), chance.end(), 0.0);
}

/// The same from the sum's mean and variance, with a correction for continuity.
double normal_tail(std::span<const std::size_t> ranks, std::size_t sum) {
    double mean = 0;
    double variance = 0;
    for (const std::size_t rank : ranks) {
        const double half = static_cast<double>(rank) / 2;
        mean += half;
        variance += half * half;
    }
    return std::erfc((mean - static_cast<double>(sum) - 1) / std::sqrt(2 * variance)) / 2;
}

}  // namespace

const std::vector<std::string>& aggregate_names() {
    static const std::vector<std::string> names{
        "mean",   "geometric-mean",     "sum",  "min", "max", "shifted-geometric-mean",
        "median", "standard-deviation", "range"};
    return names;
}

std::optional<double> aggregate(std::span<const double> values, Aggregate kind, double shift) {
    if (values.empty()) {
        return std::nullopt;
    }
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    const double mean = sum / static_cast<double>(values.size());
    switch (kind) {
        case Aggregate::mean:
            return mean;
        case Aggregate::sum:
            return sum;
        case Aggregate::min:
            return std::ranges::min(values);
        case Aggregate::max:
            return std::ranges::max(values);
        case Aggregate::range:
            return std::ranges::max(values) - std::ranges::min(values);
        case Aggregate::median:
            return median(values);
        case Aggregate::standard_deviation:
            return standard_deviation(values, mean);
        case Aggregate::geometric_mean:
        case Aggregate::shifted_geometric_mean:
            break;
    }
    return geometric_mean(values, kind == Aggregate::geometric_mean ? 0 : shift);
}

double quantile(std::span<const double> sorted, double share) {
    const double position = share * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     position - std::floor(position));
}

double primal_gap(Cost cost, Cost reference) {
    return cost == reference ? 0 : std::abs(cost - reference) / std::max(cost, reference);
}

std::vector<Improvement> improvements_of(const Record& record) {
    std::vector<Improvement> all = record.improvements;
    if (all.empty() && record.upper_bound) {
        all.push_back({record.seconds, *record.upper_bound});
    }
    all.insert(all.end(), record.unchecked_costs.begin(), record.unchecked_costs.end());
    std::ranges::stable_sort(all, {}, &Improvement::seconds);
    std::vector<Improvement> falling;
    for (const Improvement& next : all) {
        if (falling.empty() || next.cost < falling.back().cost) {
            falling.push_back(next);
        }
    }
    return falling;
}

Reporting reporting_of(const Results& results, std::size_t solver) {
    // An answer within this share of the run's time, or these seconds, of its end counts as given at the
    // exit.
    constexpr double last_share = 0.2;
    constexpr double last_seconds = 0.1;
    bool at_exit = false;
    bool earlier = false;
    for (std::size_t instance = 0; instance < results.instances.size(); ++instance) {
        for (std::size_t seed = 0; seed < results.seeds.size(); ++seed) {
            const Record* const record = results.records[results.index(instance, solver, seed)].get();
            if (record != nullptr && !record->unchecked_costs.empty()) {
                return Reporting::unchecked;
            }
            if (record != nullptr && record->upper_bound) {
                const Settings& parameters = record->run.solver.parameters;
                const bool is_late = (parameters.contains("program") || parameters.contains("recipe")) &&
                                     record->improvements.size() <= 1 &&
                                     improvements_of(*record).front().seconds >=
                                         (1 - last_share) * record->seconds - last_seconds;
                (is_late ? at_exit : earlier) = true;
            }
        }
    }
    return at_exit && !earlier ? Reporting::only_at_exit : Reporting::checked;
}

double primal_integral(std::span<const Improvement> improvements, Cost reference, double horizon) {
    double integral = 0;
    double since = 0;
    double gap = 1;
    for (const Improvement& improvement : improvements) {
        const double until = std::min(improvement.seconds, horizon);
        integral += gap * (until - since);
        since = until;
        gap = primal_gap(improvement.cost, reference);
    }
    return integral + gap * (horizon - since);
}

SignedRankTest signed_rank_test(std::span<const double> differences) {
    std::vector<double> sorted(differences.begin(), differences.end());
    std::erase(sorted, 0.0);
    std::ranges::sort(sorted, {}, [](double difference) { return std::abs(difference); });
    SignedRankTest test{.count = sorted.size()};
    std::vector<std::size_t> doubled_ranks;
    for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
        while (end < sorted.size() &&
               std::abs(sorted[end]) <= std::abs(sorted[first]) * (1 + tie_tolerance)) {
            ++end;
        }
        for (std::size_t tied = first; tied < end; ++tied) {
            doubled_ranks.push_back(first + 1 + end);
            (sorted[tied] > 0 ? test.positive : test.negative) += static_cast<double>(first + 1 + end) / 2;
        }
    }
    const auto smaller = static_cast<std::size_t>(2 * std::min(test.positive, test.negative));
    test.p = std::min(1.0, 2 * (test.count <= most_for_exact_test ? exact_tail(doubled_ranks, smaller)
                                                                  : normal_tail(doubled_ranks, smaller)));
    return test;
}

double rank_sum_test(std::span<const double> lower, std::span<const double> higher) {
    // U counts the pairs that are the wrong way round. Ties, which count a half, could only lower its
    // variance.
    double inversions = 0;
    for (const double low : lower) {
        for (const double high : higher) {
            inversions += low > high ? 1 : low == high ? 0.5 : 0;
        }
    }
    const auto pairs = static_cast<double>(lower.size() * higher.size());
    const double variance = pairs * static_cast<double>(lower.size() + higher.size() + 1) / 12;
    const double shortfall = pairs / 2 - inversions - 0.5;
    return shortfall <= 0 ? 1 : std::erfc(shortfall / std::sqrt(2 * variance));
}

std::vector<double> holm_adjusted(std::span<const double> p_values) {
    std::vector<std::size_t> order(p_values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t test) { return p_values[test]; });
    std::vector<double> adjusted(p_values.size());
    double highest = 0;
    for (std::size_t place = 0; place < order.size(); ++place) {
        highest = std::max(highest, static_cast<double>(order.size() - place) * p_values[order[place]]);
        adjusted[order[place]] = std::min(1.0, highest);
    }
    return adjusted;
}

}  // namespace routebench
