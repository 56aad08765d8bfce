#pragma once

#include <cstdint>
#include <vector>

#include "solvers/local_search/sisr/model.hpp"
#include "solvers/local_search/sisr/quick_random.hpp"

namespace routebench::sisr {

/// The orders in which Christiaens and Vanden Berghe (2020) insert services, with their odds: at random, by
/// demand, far from the depot first, near it first, and with windows the narrowest, earliest or latest first.
class InsertionOrder {
public:
    explicit InsertionOrder(const Model& model);

    /// Draws an order, and puts the service to insert first at the end. Ties fall at random.
    void sort(std::vector<Index>& services, QuickRandom& random);

private:
    /// For each order, the rank of each service.
    std::vector<std::vector<std::uint32_t>> ranks_;
    /// Each order as often as its odds.
    std::vector<std::size_t> urn_;
    std::vector<std::uint64_t> keys_;
};

}  // namespace routebench::sisr
