#pragma once

#include <array>
#include <cstdint>

#include "problems/model/instance.hpp"
#include "solvers/context.hpp"
#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/core/services/route_loads.hpp"

namespace routebench {

/// The sparse pricer with k-cycle elimination, which Letchford and Oukil (2009, sections 3.1 and 6) propose.
/// A k-cycle does a service again after k - 1 others; routes with one of length up to k are forbidden. So k =
/// 1 forbids serving an edge twice in succession, and k = 2 also forbids e, f, e.
///
/// The recursion is SparsePricer's, but each (vertex, load) keeps several labels, each with its last k
/// services. A label is dominated if every sequence of next services that it allows is also allowed by a
/// label that is no more expensive (Irnich and Villeneuve 2006), which bounds their number by a function of
/// k. Its assumptions are WalkPricer's.
class CycleFreePricer final : public Pricer {
public:
    static constexpr std::size_t longest_cycle = 4;

    /// `k` is from 1 to longest_cycle. It finds the best route that ends with each service.
    CycleFreePricer(const Instance& instance, std::size_t k, const Context& context);
    Pricing price(const Duals& duals) override;

private:
    static constexpr std::uint32_t none = UINT32_MAX;
    /// Services: the last ones, most recent first, or the next ones, in order.
    using Sequence = std::array<std::uint32_t, longest_cycle>;

    struct Label {
        Cost cost = 0;
        Sequence history{};
        std::uint32_t vertex = 0;
        std::uint32_t parent = none;
        std::uint32_t edge = none;
        bool served = false;
    };

    [[nodiscard]] bool closes_cycle(const Sequence& history, std::size_t position,
                                    std::uint32_t service) const;
    [[nodiscard]] bool is_undominated(const Sequence& history, std::span<const std::uint32_t> cheaper,
                                      Sequence extension) const;
    void settle(std::size_t load, const std::vector<Cost>& deadhead_costs);
    void serve(std::uint32_t label, std::size_t load, const Duals& duals);
    [[nodiscard]] Column retrace(std::uint32_t label) const;

    const Instance& instance_;
    std::size_t k_;
    RouteLoads loads_;
    const Deadline& deadline_;
    std::vector<Label> labels_;
    /// By load: labels that have just served an edge, and wait to be settled.
    std::vector<std::vector<Label>> waiting_;
    /// By vertex: the labels kept on the current level, cheapest first.
    std::vector<std::vector<std::uint32_t>> kept_;
};

}  // namespace routebench
