#include "solvers/cuts/deadheading/deadhead_separator.hpp"

#include <algorithm>
#include <climits>
#include <optional>

#include "solvers/cuts/deadheading/set_separation.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

constexpr std::size_t most_cuts_in_a_round = 100;
/// The tabu search is random, and far cheaper than the MIP, so it gets several tries.
constexpr int tabu_tries = 3;

}  // namespace

ParameterSpec separation_parameter(Separation default_separation) {
    return {
        .name = "separation",
        .default_value = default_separation == Separation::exact ? "exact" : "heuristic",
        .choices = {"exact", "heuristic"},
        .help = "Find every violated capacity cut, by MIP if need be, or only those that the heuristics see"};
}

Separation separation_from(const Parameters& parameters) {
    return parameters.choice("separation") == "exact" ? Separation::exact : Separation::heuristic;
}

DeadheadSeparator::DeadheadSeparator(const Instance& instance, Separation separation, const Context& context)
    : instance_(instance), separation_(separation), context_(context), random_(context.seed) {
    const auto vertices = static_cast<double>(instance.network().vertex_count());
    context.require_memory(vertices * vertices / CHAR_BIT, "the cut tree, with a set for each vertex,");
}

std::vector<StatisticSpec> DeadheadSeparator::statistics() {
    return {{"separation_rounds", "Rounds of separation on the deadheading"},
            {"separation_seconds", "Time in separation"},
            {"cuts", "Capacity and odd cuts found on the deadheading"},
            {"mip_searches", "MIPs solved to separate capacity cuts"}};
}

std::vector<lp::Row> DeadheadSeparator::separate(Deadheads deadheads) {
    const Stopwatch watch;
    std::optional<std::vector<lp::Row>> known;
    const auto violated = [&]() -> std::vector<lp::Row>& {
        return known ? *known : known.emplace(violated_cuts(deadheads));
    };
    const SetSeparation separation{.tabu_tries = tabu_tries,
                                   .exact = separation_ == Separation::exact,
                                   .take =
                                       [&](const std::vector<VertexSet>& sets) {
                                           remember(sets, deadheads);
                                           known.reset();
                                       },
                                   .has_enough = [&] { return !violated().empty(); },
                                   .more_starts = [&] { return tight_sets(deadheads); }};
    mip_searches_ += separation.run(instance_, deadheads, random_, context_.deadline) ? 1U : 0U;
    std::vector<lp::Row> cuts = std::move(violated());
    seconds_ += watch.seconds();
    context_.progress.stats({{"separation_rounds", static_cast<double>(++rounds_)},
                             {"separation_seconds", seconds_},
                             {"cuts", static_cast<double>(pool_.size())},
                             {"mip_searches", static_cast<double>(mip_searches_)}});
    return cuts;
}

void DeadheadSeparator::remember(const std::vector<VertexSet>& sets, Deadheads deadheads) {
    for (const VertexSet& set : sets) {
        lp::Row cut = cut_around(instance_, set);
        if (violation(cut, deadheads) > tolerance::violation) {
            pool_.emplace(set, std::move(cut));
        }
    }
}

std::vector<lp::Row> DeadheadSeparator::violated_cuts(Deadheads deadheads) const {
    std::vector<std::pair<double, const lp::Row*>> ranked;
    for (const auto& [set, cut] : pool_) {
        if (const double shortfall = violation(cut, deadheads); shortfall > tolerance::violation) {
            ranked.emplace_back(shortfall, &cut);
        }
    }
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    std::vector<lp::Row> cuts;
    for (const auto& entry : std::span(ranked).first(std::min(ranked.size(), most_cuts_in_a_round))) {
        cuts.push_back(*entry.second);
    }
    return cuts;
}

std::vector<VertexSet> DeadheadSeparator::tight_sets(Deadheads deadheads) const {
    std::vector<VertexSet> sets;
    for (const auto& [set, cut] : pool_) {
        if (cut.lower > 1 && violation(cut, deadheads) > -tolerance::violation) {
            sets.push_back(set);
        }
    }
    return sets;
}

}  // namespace routebench
