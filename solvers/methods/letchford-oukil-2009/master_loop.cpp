#include "solvers/methods/letchford-oukil-2009/master_loop.hpp"

namespace routebench {

SolverInfo with_master_loop(SolverInfo info, const LoopSettings& defaults) {
    info.handles = {Feature::roads};
    info.parameters = LoopSettings::parameters(defaults);
    info.parameters.push_back(flag_parameter(
        "early_stop", true,
        "End once a lower bound meets the master's value, though pricing may still find columns"));
    info.statistics = ColumnGeneration::statistics();
    return info;
}

LoopSettings master_loop_from(const Parameters& parameters) {
    LoopSettings settings = LoopSettings::from(parameters);
    settings.stops_at_bound = parameters.flag("early_stop");
    return settings;
}

std::vector<Preset> master_loop_presets(std::map<std::string, std::string> paper) {
    paper.insert({{"start", "single-edge"}, {"smoothing", "0"}, {"clean_up", "0"}, {"early_stop", "false"}});
    return paper_and_tuned(std::move(paper));
}

ParameterSpec start_parameter(std::string help) {
    return {.name = "start",
            .default_value = "heuristic",
            .choices = {"heuristic", "single-edge"},
            .help = std::move(help)};
}

bool starts_from_heuristic(const Parameters& parameters) {
    return parameters.choice("start") == "heuristic";
}

void declare_walk_pricing(SolverInfo& info) {
    info.parameters.push_back(
        {.name = "selection",
         .default_value = "per-edge",
         .choices = {"per-edge", "per-load"},
         .help = "Offer the best route through each required edge, or for each load as in the paper"});
    // The paper does not say how many of the columns that pricing outputs it adds. Exact pricing outputs at
    // most Q, so on its instances this limit binds only the heuristics, which output up to Q |V|.
    info.presets = master_loop_presets({{"selection", "per-load"}, {"columns", "500"}});
}

WalkSettings walk_settings_from(const Parameters& parameters) {
    return {parameters.choice("selection") == "per-edge" ? Selection::per_edge : Selection::per_load,
            parameters.count("columns")};
}

void declare_labelling_statistics(SolverInfo& info) {
    info.statistics.insert(info.statistics.end(),
                           {{"growth_rounds", "How often the ng-neighbourhoods grew"},
                            {"largest_neighbourhood", "The size of the largest ng-neighbourhood"},
                            {"most_labels", "The labels of the largest exact pass"}});
}

void declare_separation_statistics(SolverInfo& info) {
    info.statistics.insert(info.statistics.end(),
                           {{"separation_rounds", "Rounds of separation"},
                            {"separation_seconds", "Time in separation"},
                            {"cuts", "Capacity and R-odd cuts found"},
                            {"mip_searches", "MIPs solved to separate capacity cuts"}});
}

}  // namespace routebench
