#pragma once

#include "analysis/tables/table_builder.hpp"
#include "analysis/tables/table_writers.hpp"

namespace routebench::test {

/// Solvers A and B with a limit of 10 s, on instances i0, i1, ... of the family f. The times go by instance,
/// solver and seed; 10 or more means stopped at the limit.
inline Results results_of(const std::vector<double>& seconds, std::size_t seeds = 1) {
    Results results{.solvers = {{"A"}, {"B"}}, .seeds = std::vector<std::uint64_t>(seeds), .limits = {10}};
    for (std::size_t instance = 0; instance < seconds.size() / 2 / seeds; ++instance) {
        results.instances.push_back(
            {.identity = {.name = 'i' + std::to_string(instance), .facts = {{"vertices", instance}}},
             .family = "f"});
    }
    for (const double time : seconds) {
        results.records.push_back(
            std::make_shared<Record>(Record{.run = {.limits = results.limits},
                                            .status = time < 10 ? Status::optimal : Status::time_limit,
                                            .seconds = std::min(time, 10.0)}));
    }
    return results;
}

/// A record that may be changed, in the place of the run's.
inline Record& record_at(Results& results, std::size_t run) {
    const auto copy = std::make_shared<Record>(*results.records.at(run));
    results.records[run] = copy;
    return *copy;
}

inline JsonNode json_of(const std::string& text) {
    return JsonNode::parse(TextFile("t.json", text));
}

inline Table table_of(const std::string& json, const Results& results) {
    return build_table(read_table_spec(json_of(json), {results.solvers, {"f", "g"}}), results);
}

}  // namespace routebench::test
