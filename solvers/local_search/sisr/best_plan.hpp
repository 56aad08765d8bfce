#pragma once

#include <algorithm>
#include <vector>

#include "solvers/local_search/sisr/plan.hpp"

namespace routebench::sisr {

/// A set of tours, in no order, with constant-time changes.
class TourSet {
public:
    explicit TourSet(std::size_t tours) : position_(tours, none) {}

    [[nodiscard]] const std::vector<Index>& members() const { return members_; }

    void set(Index tour, bool is_member) {
        if (is_member && position_[tour] == none) {
            position_[tour] = static_cast<Index>(members_.size());
            members_.push_back(tour);
        } else if (!is_member && position_[tour] != none) {
            position_[members_.back()] = position_[tour];
            members_[position_[tour]] = members_.back();
            members_.pop_back();
            position_[tour] = none;
        }
    }

private:
    std::vector<Index> members_;
    std::vector<Index> position_;
};

/// The best feasible state that a plan has been in. Saving a better one copies only the tours changed since.
template <typename Ring>
class BestPlan {
public:
    /// `plan` must outlive this object.
    explicit BestPlan(Plan<Ring>& plan)
        : plan_(plan), copies_(plan.tours().size()), changed_(copies_.size()) {}

    /// With the cost of serving. Infinite if there is none.
    [[nodiscard]] Cost cost() const { return cost_ + plan_.model().serving_cost; }
    /// Whether a plan's cost is lower by more than rounding.
    [[nodiscard]] bool is_beaten_by(Cost cost) const { return cost < cost_ * (1 - 1e-12); }

    void forget() { cost_ = infinity; }
    /// For each tour of each commit.
    void note_change(Index tour) { changed_.set(tour, true); }

    /// Saves the committed plan if it is feasible and better.
    void update() {
        if (!is_improved()) {
            return;
        }
        // No rounding error may decide that a tour is within its limit.
        if (plan_.model().has_duration_limit) {
            for (const Index tour : changed_.members()) {
                if (plan_.tours()[tour].size > 0) {
                    plan_.add_up(tour);
                }
            }
            plan_.commit();
            if (!is_improved()) {
                return;
            }
        }
        cost_ = plan_.total().cost;
        while (!changed_.members().empty()) {
            const Index tour = changed_.members().back();
            changed_.set(tour, false);
            copies_[tour].type = plan_.tours()[tour].type;
            copies_[tour].ways.clear();
            plan_.stops().append_ways(plan_.depot_of(tour), copies_[tour].ways);
        }
    }

    [[nodiscard]] Solution solution() const {
        Solution solution;
        for (const Copy& copy : copies_) {
            if (!copy.ways.empty()) {
                solution.routes.push_back({std::vector<Visit>(copy.ways.size()), copy.type});
                std::ranges::transform(copy.ways, solution.routes.back().visits.begin(), visit_of);
            }
        }
        return solution;
    }

private:
    struct Copy {
        std::vector<Way> ways{};
        Index type = 0;
    };

    [[nodiscard]] bool is_improved() const {
        return is_beaten_by(plan_.total().cost) && !plan_.total().is_violated() && plan_.is_complete();
    }

    Plan<Ring>& plan_;
    Cost cost_ = infinity;
    std::vector<Copy> copies_;
    TourSet changed_;
};

}  // namespace routebench::sisr
