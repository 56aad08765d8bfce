#include "problems/checking/certificates/verifier.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "problems/checking/certificates/counts.hpp"
#include "problems/checking/certificates/lp_claim.hpp"
#include "problems/checking/certificates/route_search.hpp"
#include "problems/checking/checker.hpp"
#include "problems/model/instance_options.hpp"
#include "support/input_error.hpp"

namespace routebench {

namespace certificate {

namespace {

/// A cost may have gained 2^-47 of itself, and the claim may have lost 2^-48.
constexpr double share_that_is_proven = 1 - 0x1p-46;
constexpr double largest_relative_epsilon = 1e-6;

/// Runs a step of the proof, and puts its name before the reason if it fails.
template <typename Check>
void in_step(const std::string& name, const Check& check) {
    try {
        check();
    } catch (const Unproven& error) {
        throw Unproven(fmt::format("{}: {}", name, error.what()));
    }
}

/// Shows that every solution costs at least a goal, in the units of a WholeInstance.
class TreeChecker {
public:
    TreeChecker(const Certificate& proof, const WholeInstance& whole, Units goal, Budget& budget)
        : proof_(proof), whole_(whole), goal_(goal), budget_(budget) {
        for (const Count& count : proof.counts) {
            in_step(fmt::format("count {}", ranges_.size() + 1),
                    [&] { ranges_.push_back(range_of(count, whole, budget)); });
        }
        for (std::size_t index = 0; index < proof.ng_sets.size(); ++index) {
            in_step(fmt::format("ng-sets {}", index + 1), [&] { check_ng_sets(proof.ng_sets[index]); });
        }
    }

    /// Returns the number of leaves.
    std::size_t check_tree() {
        std::size_t leaves = 0;
        for (std::size_t index = 0; index < proof_.tree.size(); ++index) {
            in_step(fmt::format("node {}", index + 1), [&] {
                if (index > 0 && path_.empty()) {
                    throw Unproven("it comes after the end of the tree");
                }
                if (const auto* const branch = std::get_if<Branch>(&proof_.tree[index])) {
                    enter_first_side(*branch);
                } else {
                    check_leaf(std::get<Leaf>(proof_.tree[index]));
                    enter_next_side();
                    ++leaves;
                }
            });
        }
        if (leaves == 0 || !path_.empty()) {
            throw Unproven("the tree ends before every branch has both of its sides");
        }
        return leaves;
    }

private:
    /// A branch above the node in hand.
    struct Decision {
        Branch branch;
        Range before;
        bool is_second_side = false;
    };

    void check_ng_sets(const NgSets& sets) const {
        if (sets.size() != whole_.first_steps.size()) {
            throw Unproven("there is not one set for each service");
        }
        for (const std::vector<ServiceId>& set : sets) {
            for (const ServiceId service : set) {
                require_below(service, sets.size(), "service");
            }
        }
    }

    void enter_first_side(const Branch& branch) {
        require_below(branch.count, ranges_.size(), "count");
        path_.push_back({branch, ranges_[branch.count]});
        ranges_[branch.count] = ranges_[branch.count].at_most(branch.at_most);
    }

    /// After a leaf: leaves the branches that are done, and turns to the second side of the next.
    void enter_next_side() {
        for (; !path_.empty() && path_.back().is_second_side; path_.pop_back()) {
            ranges_[path_.back().branch.count] = path_.back().before;
        }
        if (!path_.empty()) {
            Decision& last = path_.back();
            last.is_second_side = true;
            ranges_[last.branch.count] = last.before.above(last.branch.at_most);
        }
    }

    /// The least that sum_s pi_s + sum_k y_k count_k can be in the node.
    [[nodiscard]] Units dual_objective(const Leaf& leaf) const {
        if (leaf.service_duals.size() != whole_.first_steps.size()) {
            throw Unproven("it does not have one dual for each service");
        }
        Units objective = 0;
        for (const Units dual : leaf.service_duals) {
            objective = plus(objective, dual);
        }
        for (const auto& [count, dual] : leaf.count_duals) {
            require_below(count, ranges_.size(), "count");
            const std::int64_t side = dual >= 0 ? ranges_[count].least : ranges_[count].most;
            if (side == unbounded) {
                throw Unproven(
                    fmt::format("count {} has a negative dual, and nothing limits it from above", count + 1));
            }
            objective = plus(objective, times(dual, side));
        }
        return objective;
    }

    void check_leaf(const Leaf& leaf) const {
        const Units objective = dual_objective(leaf);
        if (goal_ == 0) {
            // No cost is negative.
            return;
        }
        if (objective < goal_) {
            throw Unproven(fmt::format("its duals are worth {}, and the claim needs {}", as_cost(objective),
                                       as_cost(goal_)));
        }
        // What the duals have to spare is shared among the most routes that a solution can have.
        const std::size_t services = whole_.first_steps.size();
        const auto routes =
            static_cast<Units>(std::max<std::size_t>(1, std::min(services, whole_.instance.most_routes())));
        const Units threshold = -(minus(objective, goal_) / routes);

        ReducedCosts reduced(whole_, leaf.service_duals, budget_);
        for (const auto& [count, dual] : leaf.count_duals) {
            reduced.add_dual(proof_.counts[count], dual);
        }
        budget_.spend(path_.size());
        for (const Decision& decision : path_) {
            if (ranges_[decision.branch.count].most <= 0) {
                reduced.forbid(proof_.counts[decision.branch.count]);
            }
        }
        const NgSets no_sets;
        if (leaf.ng_sets) {
            require_below(*leaf.ng_sets, proof_.ng_sets.size(), "list of ng-sets");
        }
        const RouteStates states(services, leaf.ng_sets ? proof_.ng_sets[*leaf.ng_sets] : no_sets,
                                 reduced.penalties(), budget_);
        for (std::size_t type = 0; type < whole_.vehicles.size(); ++type) {
            if (const std::optional<Units> cost =
                    find_route_below(reduced.graph(type), states, threshold, budget_)) {
                throw Unproven(
                    fmt::format("a route of vehicle type {} has the reduced cost {}, and the claim allows {}",
                                type + 1, as_cost(*cost), as_cost(threshold)));
            }
        }
    }

    /// For messages.
    [[nodiscard]] Cost as_cost(Units units) const { return static_cast<double>(units) / proof_.scale; }

    const Certificate& proof_;
    const WholeInstance& whole_;
    Units goal_;
    Budget& budget_;
    /// For each count, in the node in hand.
    std::vector<Range> ranges_;
    std::vector<Decision> path_;
};

/// The least bound on each leaf, in units, from which the claim follows.
Units goal_of(const Certificate& proof, const WholeInstance& whole) {
    if (proof.lower_bound == infinity && !proof.lp) {
        return plus(whole.highest_cost(), 1);
    }
    const Units claim = whole_product(proof.lower_bound, proof.scale, Rounding::up);
    if (claim == most_units) {
        throw Unproven("it is too large for the scale");
    }
    if (proof.lp || claim == 0) {
        return claim;
    }
    // A solution below the claim costs a multiple of the step, so at most the last multiple below the claim.
    const Units step = whole.cost_step(claim);
    return (claim - 1) / step * step + 1;
}

Cost checked_cost(const Instance& instance, const Solution& solution, Budget& budget) {
    for (const Route& route : solution.routes) {
        // The checker searches the network once for each visit.
        budget.spend(10 * (route.visits.size() + 2) * (instance.network().edges().size() + 1));
    }
    const Verdict verdict = check_solution(instance, solution);
    if (!verdict.accepted()) {
        throw Unproven(verdict.faults.front());
    }
    return verdict.cost;
}

/// States the bound in the instance's own costs, and compares it with the solution.
void conclude(const Certificate& proof, const WholeInstance& whole, Verification& result) {
    const Cost proven = proof.lower_bound * share_that_is_proven;
    const bool is_whole = whole.has_whole_costs();
    result.lower_bound = is_whole ? std::min(proof.lower_bound, std::ceil(proven)) : proven;
    if (proof.lp) {
        result.lp_lower_bound = proven;
    }
    if (!result.upper_bound) {
        return;
    }
    const Cost cost = *result.upper_bound;
    if (is_whole && std::ceil(proven) >= cost) {
        result.lower_bound = cost;
        result.epsilon = 0;
    } else if (!is_whole && cost - proven <= largest_relative_epsilon * cost) {
        result.epsilon = std::max(0.0, cost - proven);
    }
}

Verification check_all(const Instance& instance, const Certificate& proof, Budget& budget) {
    if (const std::optional<std::string> reason = why_unverifiable(instance)) {
        throw Unproven(*reason);
    }
    if (!(proof.scale >= 0x1p-200 && proof.scale <= 0x1p200)) {
        throw Unproven("the scale is not between 2^-200 and 2^200");
    }
    const bool with_repeats = proof.lp && proof.lp->relaxation == Relaxation::non_elementary;
    const WholeInstance whole(instance, proof.scale, with_repeats, budget);
    Verification result;
    if (proof.solution) {
        in_step("the solution",
                [&] { result.upper_bound = checked_cost(instance, *proof.solution, budget); });
    }
    Units goal = 0;
    in_step("the lower bound", [&] { goal = goal_of(proof, whole); });
    result.leaves = TreeChecker(proof, whole, goal, budget).check_tree();
    if (proof.lp) {
        in_step("the LP", [&] { result.lp_upper_bound = check_lp_claim(proof, *proof.lp, whole, budget); });
    }
    conclude(proof, whole, result);
    return result;
}

}  // namespace

}  // namespace certificate

Verification verify_certificate(const Instance& instance, const Certificate& proof,
                                const VerifierLimits& limits) {
    certificate::Budget budget(limits.work, limits.memory_mb);
    Verification result;
    try {
        result = certificate::check_all(instance, proof, budget);
    } catch (const certificate::Unproven& error) {
        result.failure = error.what();
    }
    result.work = budget.spent();
    return result;
}

std::optional<std::string> why_unverifiable(const Instance& instance) {
    using certificate::WholeInstance;
    using enum Feature;
    constexpr Features understood{
        roads,      points,         one_way_links, service_costs, required_vertices, asymmetric_distances,
        windows,    duration_limit, open_routes,   several_types, several_depots,    limited_fleet,
        fixed_costs};
    if (const Features foreign = instance.features() - understood; !foreign.empty()) {
        return "the verifier does not handle " + describe(foreign);
    }
    if (instance.service_count() > WholeInstance::most_services ||
        instance.vehicle_types().size() > WholeInstance::most_vehicle_types ||
        instance.network().vertex_count() > WholeInstance::most_vertices) {
        return fmt::format("the verifier takes up to {} services, {} types of vehicle and {} vertices",
                           WholeInstance::most_services, WholeInstance::most_vehicle_types,
                           WholeInstance::most_vertices);
    }
    return why_incomplete(instance);
}

std::optional<std::string> why_other_subject(const Certificate& proof, const certificate::Subject& subject) {
    if (proof.subject && proof.subject->sha256 != subject.sha256) {
        return fmt::format("the instance: the certificate is for another file, {}, whose sha256 begins {}",
                           in_quotes(proof.subject->name), in_quotes(proof.subject->sha256.substr(0, 12)));
    }
    if (proof.subject && proof.subject->options != subject.options) {
        std::string options;
        for (const auto& [name, value] : proof.subject->options) {
            options += " --with " + in_quotes(fmt::format("{}={}", name, value));
        }
        return "the instance: the certificate is for this file with " +
               (options.empty() ? "no options" : "exactly" + options);
    }
    return std::nullopt;
}

}  // namespace routebench
