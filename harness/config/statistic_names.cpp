#include "harness/config/statistic_names.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <re2/re2.h>

#include "harness/config/config_sections.hpp"

namespace routebench {
namespace {

using ConcernedSolvers = std::vector<const SolverChoice*>;

/// The keys that hold words for the reader, and no formula.
const std::set<std::string> prose_keys{"name",  "title", "heading", "block",   "notes",  "source",
                                       "files", "text",  "claim",   "x_label", "y_label"};

/// Those that the object names under `solver`, or else all of them.
ConcernedSolvers named_by(const JsonNode& object, const ConcernedSolvers& solvers) {
    ConcernedSolvers named = solvers;
    std::erase_if(named, [&](const SolverChoice* solver) {
        return std::ranges::none_of(object.items_of("solver"), [&](const JsonNode& label) {
            return label.is_string() && solver->entry.is_called(label.string());
        });
    });
    return named.empty() ? solvers : named;
}

void check_formula(const JsonNode& formula, const ConcernedSolvers& solvers,
                   std::vector<std::string>& warnings) {
    std::set<std::string> declared;
    for (const SolverChoice* solver : solvers) {
        const std::vector<StatisticSpec>& statistics = solver->solver->info().statistics;
        if (statistics.empty()) {
            return;
        }
        std::ranges::transform(statistics, std::inserter(declared, declared.end()), &StatisticSpec::name);
    }
    static const RE2 statistic(R"(\bstats\.(\w+))");
    re2::StringPiece rest(formula.string());
    for (std::string name; RE2::FindAndConsume(&rest, statistic, &name);) {
        if (declared.contains(name)) {
            continue;
        }
        const std::string cause = unknown_name("statistic", name, {declared.begin(), declared.end()});
        try {
            // A node tells its file and line only in an error.
            formula.fail(solvers.size() > 1 ? cause
                                            : fmt::format("for {}: {}", solvers.front()->entry.label, cause));
        } catch (const InputError& located) {
            if (std::ranges::count(warnings, std::string(located.what())) == 0) {
                warnings.emplace_back(located.what());
            }
        }
    }
}

void check_formulas_in(const JsonNode& node, const ConcernedSolvers& solvers,
                       std::vector<std::string>& warnings) {
    if (node.is_object()) {
        const ConcernedSolvers named = named_by(node, solvers);
        for (const JsonNode& member : node.members()) {
            if (!prose_keys.contains(member.key())) {
                check_formulas_in(member, named, warnings);
            }
        }
    } else if (node.is_list()) {
        for (const JsonNode& item : node.items()) {
            check_formulas_in(item, solvers, warnings);
        }
    } else if (node.is_string()) {
        check_formula(node, solvers, warnings);
    }
}

}  // namespace

std::vector<std::string> unknown_statistics(const ConfigFile& file,
                                            const std::vector<SolverChoice>& solvers) {
    ConcernedSolvers all(solvers.size());
    std::ranges::transform(solvers, all.begin(), [](const SolverChoice& solver) { return &solver; });
    std::vector<std::string> warnings;
    for (const Shape::Member& key : output_keys()) {
        if (const JsonNode* node = file.find(key.key)) {
            check_formulas_in(*node, all, warnings);
        }
    }
    return warnings;
}

}  // namespace routebench
