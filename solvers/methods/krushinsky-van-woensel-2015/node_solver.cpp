#include "solvers/methods/krushinsky-van-woensel-2015/node_solver.hpp"

#include <cassert>

#include "solvers/methods/krushinsky-van-woensel-2015/rounding.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/summed_program.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/tours.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::two_index {
namespace {

/// A cut that has been slack for so many solves is dropped, at the next node.
constexpr std::size_t most_idle_solves = 10;
constexpr std::size_t roundings_at_the_root = 5;
/// The nodes between two roundings grow with the tree, by one for so many.
constexpr std::size_t nodes_for_a_pause = 10;
/// Rounded routes are repaired by a short, cool run of the heuristic.
constexpr std::size_t repairs_for_a_service = 20;
constexpr double repair_heat = 0.1;

}  // namespace

NodeSolver::NodeSolver(const Model& model, lp::MipModel formulation, const Settings& settings,
                       Incumbent& incumbent, const Context& context)
    : model_(model),
      settings_(settings),
      incumbent_(incumbent),
      context_(context),
      variables_(std::move(formulation.variables)),
      first_added_row_(formulation.rows.size()),
      separator_(model, settings.cuts, context),
      random_(context.seed),
      annealing_(model.services(), incumbent, context) {
    program_.add_variables(variables_);
    program_.add_rows(formulation.rows);
}

NodeResult NodeSolver::solve(const Node& node) {
    enter(node);
    const bool at_root = node.decisions.empty();
    if (at_root && settings_.cuts.summed && settings_.cuts.aggregated_levels > 0) {
        start_from_the_sum();
        if (summed_bound_ >= incumbent_.cutoff()) {
            report();
            return {summed_bound_};
        }
    }
    Cost bound = infinity;
    std::optional<std::array<lp::Row, 2>> sides;
    while (solve_lp()) {
        const Point point = program_.values();
        context_.progress.lower_bound(program_.objective());
        if (program_.objective() >= bound_wanted(at_root)) {
            bound = program_.objective();
            break;
        }
        const Stopwatch watch;
        const bool whole = !branch(model_, point, Branching::fractional);
        const std::vector<lp::Row> cuts = separator_.separate(point, whole);
        separation_seconds_ += watch.seconds();
        if (cuts.empty()) {
            bound = program_.objective();
            if (whole) {
                incumbent_.offer(tours_of(model_, point));
            }
            sides = branch(model_, point, settings_.branching, settings_.on_traversals);
            break;
        }
        add_cuts(cuts);
    }
    if (at_root) {
        context_.progress.root_bound(bound);
    }
    bound = std::max(bound, summed_bound_);
    // Some optimal solution deadheads along shortest paths, so it costs a multiple of the incumbent's step.
    if (sides && settings_.rounded_bounds) {
        bound = std::max(bound, incumbent_.rounded(bound));
    }
    if (sides && settings_.rounding && nodes_ >= next_rounding_) {
        next_rounding_ = nodes_ + 1 + nodes_ / nodes_for_a_pause;
        round(program_.values(), bound, at_root ? roundings_at_the_root : 1);
    }
    ++nodes_;
    report();
    if (!sides) {
        return {bound};
    }
    // Each side cuts off the node's point, or the tree would not end.
    assert(shortfall((*sides)[0], program_.values()) > 0 && shortfall((*sides)[1], program_.values()) > 0);
    decisions_.insert(decisions_.end(), sides->begin(), sides->end());
    return {bound, {decisions_.size() - 2, decisions_.size() - 1}};
}

void NodeSolver::start_from_the_sum() {
    const Stopwatch watch;
    SummedProgram summed(model_, context_);
    const auto take = [&](Cost bound) {
        summed_bound_ = std::max(summed_bound_, bound);
        if (settings_.rounding && summed_bound_ < incumbent_.cutoff()) {
            round(summed.point(), summed_bound_, roundings_at_the_root);
        }
    };
    // A solution that meets the bound of the heuristic cuts saves the MIPs.
    take(summed.solve(Separation::heuristic, bound_wanted(true)));
    take(summed.solve(Separation::exact, bound_wanted(true)));
    const Cost linear_bound = summed_bound_;
    const std::vector<lp::Row> tight = summed.tight_cuts();
    if (summed_bound_ < incumbent_.cutoff()) {
        take(summed.solve_in_whole_numbers(incumbent_));
    }
    if (summed_bound_ >= incumbent_.cutoff()) {
        context_.progress.root_bound(linear_bound);
    } else {
        add_cuts(tight);
    }
    cuts_ = summed.cut_count();
    context_.progress.stats({{"summed_seconds", watch.seconds() - rounding_seconds_}});
}

Cost NodeSolver::bound_wanted(bool at_root) const {
    return at_root && incumbent_.solution()
               ? std::max(incumbent_.cutoff(), incumbent_.cost() - tolerance::violation)
               : incumbent_.cutoff();
}

void NodeSolver::report() {
    context_.progress.stats({{"cuts", static_cast<double>(cuts_)},
                             {"lp_seconds", lp_seconds_},
                             {"separation_seconds", separation_seconds_},
                             {"rounding_seconds", rounding_seconds_}});
}

void NodeSolver::enter(const Node& node) {
    std::vector<std::pair<double, double>> bounds(variables_.size());
    std::ranges::transform(variables_, bounds.begin(), [](const lp::Variable& variable) {
        return std::pair(variable.lower, variable.upper);
    });
    std::vector<DecisionId> wanted;
    for (const DecisionId decision : node.decisions) {
        if (const lp::Row& row = decisions_[decision]; row.terms.size() == 1) {
            auto& [lower, upper] = bounds[row.terms[0].index];
            lower = std::max(lower, row.lower);
            upper = std::min(upper, row.upper);
        } else {
            wanted.push_back(decision);
        }
    }
    for (std::size_t variable = 0; variable < bounds.size(); ++variable) {
        program_.set_bounds(variable, bounds[variable].first, bounds[variable].second);
    }
    remove_rows_if([&](const AddedRow& row) {
        return row.decision == no_index ? row.idle >= most_idle_solves
                                        : std::erase(wanted, row.decision) == 0;
    });
    for (const DecisionId decision : wanted) {
        program_.add_rows({&decisions_[decision], 1});
        added_.push_back({decision});
    }
    separator_.enter_node(node.decisions.size());
}

bool NodeSolver::solve_lp() {
    const Stopwatch watch;
    const bool feasible = program_.solve(context_.deadline);
    lp_seconds_ += watch.seconds();
    for (std::size_t row = 0; feasible && row < added_.size(); ++row) {
        const bool slack =
            program_.activities()[first_added_row_ + row] > added_[row].lower + tolerance::violation;
        added_[row].idle = slack ? added_[row].idle + 1 : 0;
    }
    return feasible;
}

void NodeSolver::add_cuts(const std::vector<lp::Row>& cuts) {
    program_.add_rows(cuts);
    for (const lp::Row& cut : cuts) {
        added_.push_back({.lower = cut.lower});
    }
    cuts_ += cuts.size();
}

void NodeSolver::remove_rows_if(const std::function<bool(const AddedRow&)>& unwanted) {
    std::vector<std::size_t> rows;
    std::vector<AddedRow> rest;
    for (std::size_t row = 0; row < added_.size(); ++row) {
        unwanted(added_[row]) ? rows.push_back(first_added_row_ + row) : rest.push_back(added_[row]);
    }
    if (!rows.empty()) {
        program_.remove_rows(rows);
    }
    added_ = std::move(rest);
}

void NodeSolver::round(Point point, Cost bound, std::size_t attempts) {
    const Stopwatch watch;
    for (; attempts > 0 && bound < incumbent_.cutoff(); --attempts) {
        annealing_.anneal(
            round_to_routes(model_, point, random_, context_.deadline),
            {.iterations = repairs_for_a_service * model_.services().service_count, .heat = repair_heat},
            incumbent_.rounded(bound));
    }
    rounding_seconds_ += watch.seconds();
}

}  // namespace routebench::two_index
