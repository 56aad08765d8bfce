#pragma once

#include <functional>
#include <map>
#include <unordered_map>
#include <variant>
#include <vector>

#include "solvers/certificates/dual_bound.hpp"
#include "solvers/certifying.hpp"

namespace routebench {

/// Turns a solver's branches and duals into a certificate. It knows a row only by RouteRow::price().
class CertificateDraft {
public:
    /// For duals without route rows.
    CertificateDraft() = default;
    /// `services` are the instance's.
    CertificateDraft(const Instance& instance, const Services& services);

    /// In the order of Certificate::tree. `lower_side` is the row of the branch's first subtree. A row or a
    /// bound must outlive this object.
    void add_branch(const RouteRow& lower_side);
    void add_leaf(const DualBound& bound);

    /// Chooses the scale, and rounds each dual down, which lowers no reduced cost. `step` is that of the
    /// costs, if the claim has been rounded up to it, and else 0. Then the claim is lowered by what the
    /// rounding may lose.
    [[nodiscard]] Certificate finish(Cost claim, Cost step) &&;

private:
    struct PendingLeaf {
        std::size_t node = 0;
        const DualBound* bound = nullptr;
        std::vector<std::pair<std::size_t, double>> count_duals{};
    };

    std::size_t position_of(certificate::Count count);
    std::size_t position_of(const RouteRow& row);
    std::size_t position_of(const Neighbourhoods& neighbourhoods, std::size_t services);

    /// For each location.
    std::vector<Vertex> vertices_;
    Certificate proof_;
    std::vector<PendingLeaf> leaves_;
    std::map<certificate::Count, std::size_t> counts_;
    std::unordered_map<const RouteRow*, std::size_t> rows_;
    std::map<certificate::NgSets, std::size_t> ng_sets_;
};

/// Calls `work`. If the context wants a certificate, it is then given make(), also if `work` has thrown.
void run_and_certify(const Context& context, const std::function<void()>& work,
                     const std::function<Certificate()>& make);

}  // namespace routebench
