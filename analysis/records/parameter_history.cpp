#include "analysis/records/parameter_history.hpp"

#include <algorithm>

#include "support/words.hpp"

namespace routebench {
namespace {

/// The records of release 0.2 do not say which of their parameters were changed, so its defaults are kept
/// here.
const std::map<std::string, std::string_view> defaults_of_release_0_2{
    {"ne-c", "smoothing=0.6 columns=60 clean_up=4 selection=per-edge start=heuristic"},
    {"ne-s", "smoothing=0.6 columns=60 clean_up=4 selection=per-edge start=heuristic k_cycles=0"},
    {"ne-sh", "smoothing=0.6 columns=60 clean_up=4 selection=per-edge start=heuristic"},
    {"e-d", "smoothing=0 columns=10 clean_up=6 start=heuristic cutoff=true connectivity_cuts=true"},
    {"e-u", "smoothing=0 columns=10 clean_up=6 start=heuristic cutoff=true connectivity_cuts=true"},
    {"e-m", "smoothing=0 columns=10 clean_up=6 start=heuristic cutoff=true connectivity_cuts=true"},
    {"e-l", "smoothing=0.8 columns=60 clean_up=6 neighbours=8"},
    {"one-index", "separation=exact"},
    {"cut-and-price", "smoothing=0.6 columns=60 clean_up=4 separation=heuristic routes=non-elementary"},
    {"sp-full", "clique_cuts=false"},
    {"sp-two-phase",
     "clique_cuts=true lp=primal-dual subproblem_routes=1000 branching=follow-on candidates=8 fixing=true "
     "lp_only=false heuristic_iterations=0 node_order=depth-first nodes=0"},
    {"sp-iterative",
     "clique_cuts=true lp=primal-dual subproblem_routes=1000 branching=follow-on candidates=8 fixing=true "
     "lp_only=false heuristic_iterations=0 node_order=depth-first nodes=0"},
    {"follow-on",
     "clique_cuts=true lp=primal-dual subproblem_routes=1000 branching=follow-on candidates=8 fixing=true "
     "criterion=3"},
    {"sd-bp",
     "epsilon=0.01 exhaust=false fleet_row=true branching=degree candidates=8 heuristic_iterations=1000 "
     "node_order=best-bound nodes=0 smoothing=0.7 columns=60 clean_up=4"},
    {"two-index",
     "subtour_cuts=15 bridges=true ci1_levels=3 tour_subsets=true ci2_cuts=75 ci3=false summed_cuts=true "
     "separation=combinatorial symmetry=none surrogate_epsilon=0.05 branching=weighted-entropy rounding=true "
     "heuristic_iterations=200 node_order=best-bound nodes=0"},
    {"two-index-compact", "heuristic_iterations=0"},
    {"rbcp",
     "cycles=auto symmetry_breaking=true capacity_cuts=true combs=true strengthened_cuts=true "
     "homogeneous_cuts=true triangle_cliques=true connected_sets=6 enumeration=true enumerated_routes=80000 "
     "enumerated_states=800000 dummy_gap=true heuristic_iterations=2000 node_order=depth-first nodes=0 "
     "smoothing=0.7 columns=100 clean_up=2"},
    {"heuristic", "iterations=0 patience=6 set_partitioning=true ignore_failures=false"},
    {"bcp",
     "neighbours=8 most_neighbours=16 bidirectional=true heuristic_pricing=true automatic_smoothing=true "
     "capacity_cuts=true odd_cuts=true one_index=true rank_one_rows=5 fixing=true enumerated_routes=1000000 "
     "mip_routes=300 candidates=24 heuristic_iterations=400 node_order=best-bound nodes=0 smoothing=0.5 "
     "columns=90 clean_up=3"},
};

}  // namespace

Settings changed_parameters(const SolverIdentity& solver) {
    Settings changed = solver.parameters;
    if (solver.changed) {
        std::erase_if(changed,
                      [&](const auto& one) { return std::ranges::count(*solver.changed, one.first) == 0; });
    } else if (const auto found = defaults_of_release_0_2.find(solver.name);
               found != defaults_of_release_0_2.end()) {
        const std::vector<std::string_view> defaults = split(found->second);
        std::erase_if(changed, [&](const auto& one) {
            return std::ranges::count(defaults, std::string_view(describe(Settings{one}))) > 0;
        });
    }
    return changed;
}

std::string preset_beyond_defaults(const SolverIdentity& solver) {
    return solver.preset == "tuned" ? "" : solver.preset;
}

std::optional<std::size_t> parameters_revised(const SolverIdentity& stored, const SolverIdentity& wanted,
                                              const std::map<std::string, std::string>& given) {
    if (stored.parameters == wanted.parameters) {
        return 0;
    }
    if (preset_beyond_defaults(stored) != preset_beyond_defaults(wanted)) {
        return std::nullopt;
    }
    const Settings changed_then = changed_parameters(stored);
    const Settings changed_now = changed_parameters(wanted);
    std::size_t revised = 0;
    for (const auto& [name, value] : stored.parameters) {
        const auto now = wanted.parameters.find(name);
        if (now == wanted.parameters.end() || now->second != value) {
            // Only a value that nobody chose, then or now, may differ.
            if (changed_then.contains(name) || given.contains(name)) {
                return std::nullopt;
            }
            ++revised;
        }
    }
    for (const auto& parameter : wanted.parameters) {
        if (!stored.parameters.contains(parameter.first)) {
            if (changed_now.contains(parameter.first)) {
                return std::nullopt;
            }
            ++revised;
        }
    }
    return revised;
}

}  // namespace routebench
