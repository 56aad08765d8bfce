#include "analysis/figures/histogram.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace routebench {

std::vector<std::string> HistogramSpec::bin_labels() const {
    std::vector<std::string> labels(bins.size());
    std::ranges::transform(bins, labels.begin(), [](double end) { return fmt::format("≤ {}", end); });
    labels.insert(labels.end(), {fmt::format("> {}", bins.back()), "unfinished"});
    return labels;
}

Shape histogram_shape() {
    return Shape::object(
        {{"value", Shape::scalar(), "The formula that is sorted into bins", true},
         {"bins", Shape::list(Shape::number(-max_cost, max_cost)), "Their upper ends, ascending", true},
         {"by", Shape::scalar(), "The runs with one value of this formula form a group"},
         {"by_label", Shape::text(), "What the key calls that formula"}});
}

HistogramSpec read_histogram_spec(const JsonNode& node) {
    histogram_shape().check(node);
    HistogramSpec spec{read_formula(node.at("value"), {})};
    for (const JsonNode& bin : node.at("bins").some_items()) {
        const double end = bin.number(-max_cost, max_cost);
        if (!spec.bins.empty() && end <= spec.bins.back()) {
            bin.fail("the bins must ascend");
        }
        spec.bins.push_back(end);
    }
    if (const JsonNode* by = node.find("by")) {
        spec.by = read_formula(*by, {});
        spec.by_label = node.string_or("by_label", by->scalar());
    }
    return spec;
}

Histogram count_runs(const HistogramSpec& spec, const std::string& solver, const Results& results) {
    const Vocabulary vocabulary;
    Histogram histogram;
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Results::Position at = results.position(index);
        const Record* const record = results.records[index].get();
        if (record == nullptr || !results.solvers[at.solver].is_called(solver)) {
            continue;
        }
        const InstanceEntry& instance = results.instances[at.instance];
        const std::optional<double> group = spec.by ? vocabulary.evaluate(*spec.by, instance, record) : 0.0;
        const std::optional<double> value = vocabulary.evaluate(spec.value, instance, record);
        const bool finished = is_finished(record->status);
        if (group && (value || !finished)) {
            std::vector<std::size_t>& counts =
                histogram.try_emplace(*group, spec.bins.size() + 2).first->second;
            const auto bin = std::ranges::lower_bound(spec.bins, value.value_or(0)) - spec.bins.begin();
            ++(finished ? counts[static_cast<std::size_t>(bin)] : counts.back());
        }
    }
    return histogram;
}

}  // namespace routebench
