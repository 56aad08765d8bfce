#include "analysis/statistics/paired_tests.hpp"

#include <cmath>

#include <fmt/format.h>

#include "analysis/tables/table_notes.hpp"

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
    // The time or bound of a run that crashed says nothing, unless the formula scores the failure.
    const bool scores_failure = std::ranges::any_of(formula.names(), [](const std::string& name) {
        return name == "par2" || name == "par10" || name == "solved" || name == "finished" ||
               name == "primal_integral";
    });
    std::vector<Sample> samples(results.instances.size());
    for (std::size_t instance = 0; instance < samples.size(); ++instance) {
        std::vector<double> values;
        for (std::size_t seed = 0; seed < results.seeds.size(); ++seed) {
            const Record* const record = results.records[results.index(instance, solver, seed)].get();
            if (record == nullptr || (is_failure(record->status) && !scores_failure)) {
                continue;
            }
            samples[instance].finished = samples[instance].finished && is_finished(record->status);
            if (const auto value = spec.vocabulary.evaluate(formula, results.instances[instance], record)) {
                values.push_back(*value);
            }
        }
        if (values.size() == results.seeds.size()) {
            samples[instance].value = aggregate(values, Aggregate::mean);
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

std::vector<Pair> pairs_of(const TableSpec& spec, const PairedTestSpec& tests, const Results& results) {
    const std::vector<std::size_t> solvers = results.solvers_called(tests.solvers);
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
    const std::vector<Pair> pairs = pairs_of(spec, tests, results);
    std::vector<double> p_values(pairs.size());
    std::ranges::transform(pairs, p_values.begin(), [](const Pair& pair) { return pair.test.p; });
    const std::vector<double> adjusted = holm_adjusted(p_values);

    Table table{spec.title};
    for (const char* const heading : {"A", "B", "Instances", "Unfinished", "A lower", "B lower",
                                      "Median A - B", "W", "p", "Holm's p", "Lower"}) {
        table.columns.push_back({.heading = heading});
    }
    for (std::size_t row = 0; row < pairs.size(); ++row) {
        const Pair& pair = pairs[row];
        const auto first_lower = static_cast<std::size_t>(
            std::ranges::count_if(pair.differences, [](double difference) { return difference < 0; }));
        const std::optional<double> median = aggregate(pair.differences, Aggregate::median);
        const std::string& lower = pair.test.negative > pair.test.positive ? pair.first : pair.second;
        const std::vector<std::string> cells{
            pair.first,
            pair.second,
            fmt::format("{} of {}", pair.differences.size(), results.instances.size()),
            std::to_string(pair.unfinished),
            std::to_string(first_lower),
            std::to_string(pair.test.count - first_lower),
            median ? fmt::format("{:.4g}", *median) : "–",
            fmt::format("{}", std::min(pair.test.positive, pair.test.negative)),
            fmt::format("{:.3g}", pair.test.p),
            fmt::format("{:.3g}", adjusted[row]),
            adjusted[row] <= tests.level ? lower : "–"};
        for (std::size_t column = 0; column < cells.size(); ++column) {
            table.columns[column].cells.push_back({cells[column]});
        }
    }
    table.notes = {
        fmt::format(
            "Two-sided Wilcoxon signed-rank tests on {}, paired by instance after the mean over {} "
            "seed(s), with Holm's correction over the {} row(s). Lower names a solver where Holm's p is "
            "at most {}.",
            tests.value_text, results.seeds.size(), pairs.size(), tests.level),
        "An unfinished run counts with the value that it has, and Unfinished says on how many instances. An "
        "instance is left out if one of its runs has no value, and ties are dropped."};
    std::ranges::copy(notes_on(table, spec, {}, results), std::back_inserter(table.notes));
    return table;
}

}  // namespace routebench
