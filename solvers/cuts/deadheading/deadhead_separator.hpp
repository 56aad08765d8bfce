#pragma once

#include <map>
#include <vector>

#include "solvers/context.hpp"
#include "solvers/cuts/deadheading/vertex_set_cut.hpp"
#include "solvers/parameters.hpp"
#include "support/random.hpp"

namespace routebench {

enum class Separation { heuristic, exact };

/// The parameter `separation`, and its value.
ParameterSpec separation_parameter(Separation default_separation);
Separation separation_from(const Parameters& parameters);

/// Finds violated capacity and R-odd cut inequalities, by the cheapest routine that yields any, and remembers
/// them, so that an LP may drop those that are slack.
///
/// Odd cuts are always separated exactly. For capacity cuts come components and fractional capacity cuts,
/// then a tabu search, and with exact separation last the MIP.
class DeadheadSeparator {
public:
    DeadheadSeparator(const Instance& instance, Separation separation, const Context& context);

    /// Rows over the edges, most violated first. With exact separation, none means that none is violated.
    /// Throws DeadlineReached.
    std::vector<lp::Row> separate(Deadheads deadheads);

private:
    void remember(const std::vector<VertexSet>& sets, Deadheads deadheads);
    [[nodiscard]] std::vector<lp::Row> violated_cuts(Deadheads deadheads) const;
    [[nodiscard]] std::vector<VertexSet> tabu_starts(Deadheads deadheads) const;

    const Instance& instance_;
    Separation separation_;
    const Context& context_;
    Random random_;
    std::map<VertexSet, lp::Row> pool_;
    std::size_t rounds_ = 0;
    std::size_t mip_searches_ = 0;
    double seconds_ = 0;
};

}  // namespace routebench
