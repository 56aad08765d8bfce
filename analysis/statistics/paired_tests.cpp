#include "analysis/statistics/paired_tests.hpp"

#include <cmath>

#include <fmt/format.h>

#include "analysis/tables/cell_value.hpp"
#include "analysis/tables/table_notes.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// Values this close, relative to their size, are equal: two sums of the same decimal costs may differ so.
constexpr double equal_within = 1e-9;

/// A solver's runs on one instance.
struct Sample {
    /// Their mean, if each has a value.
    std::optional<double> value{};
    bool finished = true;
};

std::vector<Sample> samples_of(const TableSpec& spec, const Formula& formula, const Results& results,
                               std::size_t solver) {
    const std::optional<Formula> never;
    const RunObserver observer(spec.vocabulary, formula, never);
    std::vector<Sample> samples;
    for (const std::size_t instance : spec.instances.select(results, spec.vocabulary)) {
        Sample& sample = samples.emplace_back();
        std::vector<double> values;
        for (std::size_t seed = 0; seed < results.seeds.size(); ++seed) {
            const Observation run = observer.observe(results, results.index(instance, solver, seed));
            sample.finished = sample.finished && run.has_finished();
            if (run.value) {
                values.push_back(*run.value);
            }
        }
        if (values.size() == results.seeds.size()) {
            sample.value = aggregate(values, Aggregate::mean);
        }
    }
    return samples;
}

struct Pair {
    std::string first{};
    std::string second{};
    std::vector<double> differences{};
    std::size_t unfinished = 0;
    SignedRankTest test{};
};

Pair pair_up(std::string first_label, const std::vector<Sample>& first, std::string second_label,
             const std::vector<Sample>& second) {
    Pair pair{std::move(first_label), std::move(second_label)};
    for (std::size_t instance = 0; instance < first.size(); ++instance) {
        const std::optional<double> left = first[instance].value;
        const std::optional<double> right = second[instance].value;
        if (left && right) {
            const bool equal = std::abs(*left - *right) <= equal_within * std::abs(*left);
            pair.differences.push_back(equal ? 0 : *left - *right);
            pair.unfinished += first[instance].finished && second[instance].finished ? 0U : 1U;
        }
    }
    pair.test = signed_rank_test(pair.differences);
    return pair;
}

std::vector<Pair> pairs_of(const TableSpec& spec, const PairedTestSpec& tests,
                           const std::vector<std::size_t>& solvers, const Results& results) {
    std::vector<std::vector<Sample>> samples(solvers.size());
    std::ranges::transform(solvers, samples.begin(), [&](std::size_t solver) {
        return samples_of(spec, tests.value, results, solver);
    });
    std::vector<Pair> pairs;
    for (std::size_t first = 0; first < solvers.size(); ++first) {
        for (std::size_t second = first + 1; second < solvers.size(); ++second) {
            const SolverEntry& left = results.solvers[solvers[first]];
            const SolverEntry& right = results.solvers[solvers[second]];
            if (tests.against.empty() || left.is_called(tests.against) || right.is_called(tests.against)) {
                pairs.push_back(
                    pair_up(left.full_label(), samples[first], right.full_label(), samples[second]));
            }
        }
    }
    return pairs;
}

}  // namespace

Table build_test_table(const TableSpec& spec, const PairedTestSpec& tests, const Results& results) {
    const std::vector<std::size_t> solvers =
        results.solvers_called(tests.solvers.empty() ? spec.solvers : tests.solvers);
    const std::vector<Pair> pairs = pairs_of(spec, tests, solvers, results);
    std::vector<double> p_values(pairs.size());
    std::ranges::transform(pairs, p_values.begin(), [](const Pair& pair) { return pair.test.p; });
    const std::vector<double> adjusted = holm_adjusted(p_values);

    Table table{.title = spec.title, .name = spec.name, .label_columns = 2};
    for (const char* const heading : {"A", "B", "Instances", "Unfinished", "A lower", "B lower",
                                      "Median A - B", "W", "p", "Holm's p", "Lower"}) {
        table.columns.push_back({.heading = heading});
    }
    table.columns[0].content = table.columns[1].content = table.columns.back().content = Content::words;
    const std::size_t instances = spec.instances.select(results, spec.vocabulary).size();
    for (std::size_t row = 0; row < pairs.size(); ++row) {
        const Pair& pair = pairs[row];
        const auto first_lower = static_cast<std::size_t>(
            std::ranges::count_if(pair.differences, [](double difference) { return difference < 0; }));
        const std::optional<double> median = aggregate(pair.differences, Aggregate::median);
        const std::string& lower = pair.test.negative > pair.test.positive ? pair.first : pair.second;
        const std::vector<std::string> cells{
            pair.first,
            pair.second,
            fmt::format("{} of {}", pair.differences.size(), instances),
            std::to_string(pair.unfinished),
            std::to_string(first_lower),
            std::to_string(pair.test.count - first_lower),
            median ? in_full(parse_number(number_text(*median, decimals_for(*median, 4))).value_or(0)) : "–",
            fmt::format("{}", std::min(pair.test.positive, pair.test.negative)),
            fmt::format("{:.3g}", pair.test.p),
            fmt::format("{:.3g}", adjusted[row]),
            adjusted[row] <= tests.level ? lower : "–"};
        table.add_row(cells);
    }
    table.notes = {
        fmt::format("Wilcoxon signed-rank tests on {}. Lower names a solver where Holm's p is at most {}.",
                    tests.value_text, tests.level)};
    table.details = {
        fmt::format("The tests are two-sided, and paired by instance after the mean over {} seed(s). Holm's "
                    "correction is over the {} row(s).",
                    results.seeds.size(), pairs.size()),
        "An unfinished run counts with the value that it has, and Unfinished says on how many instances. An "
        "instance is left out if one of its runs has no value, and ties are dropped."};
    add_notes(table, spec, {}, {solvers.begin(), solvers.end()}, results);
    return table;
}

}  // namespace routebench
