#pragma once

#include <cstddef>
#include <vector>

#include "problems/checking/certificates/whole_instance.hpp"

namespace routebench::certificate {

/// The routes of one type of vehicle: the walks from step 0, its depot, through other steps and back.
struct StepGraph {
    std::vector<Step> steps{};
    /// Of the moves between steps, by rows. The cost is `unbounded` where there is no move.
    std::vector<Units> costs{};
    std::vector<Units> times{};
    Load capacity = 0;

    [[nodiscard]] std::size_t move(std::size_t from, std::size_t to) const {
        return from * steps.size() + to;
    }

    /// The same routes from their ends, with time running backwards from 0. The depot costs nothing there, so
    /// that two halves pay for it once.
    [[nodiscard]] StepGraph mirrored() const;
};

/// A rank-1 cut, and minus its dual.
struct Penalty {
    const RankOne* cut = nullptr;
    Units amount = 0;
};

/// Spreads a leaf's duals over the steps and moves, so that a route's cost in graph(), plus its penalties, is
///
///     its cost - the dual of each service that it does - the sum over the counts of dual * its count.
class ReducedCosts {
public:
    /// The references must outlive this object.
    ReducedCosts(const WholeInstance& whole, const std::vector<Units>& service_duals, Budget& budget);

    /// The count must have passed range_of(), and must outlive this object.
    void add_dual(const Count& count, Units dual);
    /// Closes the moves that the count counts, since no solution makes one.
    void forbid(const Count& count);

    [[nodiscard]] StepGraph graph(std::size_t vehicle_type) const;
    [[nodiscard]] const std::vector<Penalty>& penalties() const { return penalties_; }

private:
    /// `amount` may be `unbounded`.
    void charge_moves(const Count& count, Units amount);
    [[nodiscard]] Units move_cost(const WholeVehicle& vehicle, const Step& from, const Step& to) const;

    const WholeInstance& whole_;
    const std::vector<Units>& service_duals_;
    Budget& budget_;
    /// What the duals add: for each type of vehicle, each two places, and each two services.
    std::vector<Units> by_type_;
    std::vector<Units> by_places_;
    std::vector<Units> by_services_;
    std::vector<Penalty> penalties_;
};

}  // namespace routebench::certificate
