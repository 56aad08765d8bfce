#pragma once

#include <map>
#include <vector>

#include "solvers/context.hpp"
#include "solvers/cuts/deadheading/vertex_set_cut.hpp"
#include "solvers/solver.hpp"
#include "support/random.hpp"

namespace routebench {

enum class Separation { heuristic, exact };

/// The parameter `separation`, and its value.
ParameterSpec separation_parameter(Separation default_separation);
Separation separation_from(const Parameters& parameters);

/// Finds violated capacity and R-odd cut inequalities (see cut_around), by the cheapest routines of
/// SetSeparation that yield any, and remembers them, so that an LP may drop those that are slack. Odd cuts
/// are always separated exactly.
class DeadheadSeparator {
public:
    DeadheadSeparator(const Instance& instance, Separation separation, const Context& context);

    /// What it gives to ProgressSink::stats.
    static std::vector<StatisticSpec> statistics();

    /// Rows over the edges, most violated first. With exact separation, none means that none is violated.
    /// Throws DeadlineReached and NumericalLimit.
    std::vector<lp::Row> separate(Deadheads deadheads);

    /// Every cut that it has found, by its set.
    [[nodiscard]] const std::map<VertexSet, lp::Row>& known_cuts() const { return pool_; }

private:
    void remember(const std::vector<VertexSet>& sets, Deadheads deadheads);
    [[nodiscard]] std::vector<lp::Row> violated_cuts(Deadheads deadheads) const;
    [[nodiscard]] std::vector<VertexSet> tight_sets(Deadheads deadheads) const;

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
