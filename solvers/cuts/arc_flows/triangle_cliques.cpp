#include "solvers/cuts/arc_flows/triangle_cliques.hpp"

#include <array>

namespace routebench::robust {
namespace {

using Corners = std::array<Stop, 3>;

/// The weight of an arc without flow, so that the heaviest independent set is also a maximal one.
constexpr double perturbation = 1e-9;

/// The arcs round a triangle in one direction: arc a leads from corner a to the next.
class Circuit {
public:
    Circuit(const ArcFlows& flows, const Corners& corners) : clients_(flows.clients()), corners_(corners) {
        for (std::size_t arc = 0; arc < 3; ++arc) {
            weights_.at(arc).assign(clients_.capacity + 1, perturbation);
            terms_.at(arc) = {corners[arc], head(arc), ByIndex(clients_.capacity + 1)};
            for (const ArcFlows::Arc& flow : flows.arcs_at(corners[arc])) {
                weights_.at(arc)[flow.index] += flow.to == head(arc) ? flow.value : 0;
            }
        }
        for (std::size_t arc = 0; arc < 3; ++arc) {
            // No arc leads to one whose index would leave no room for its tail.
            for (std::size_t index = clients_.capacity - clients_.demands[corners[arc]] + 1;
                 index <= clients_.capacity; ++index) {
                choose_along_chain(arc, index);
            }
        }
    }

    [[nodiscard]] double weight() const { return weight_; }
    [[nodiscard]] const std::array<ArcTerm, 3>& terms() const { return terms_; }

private:
    struct Link {
        std::size_t arc = 0;
        std::size_t index = 0;
        /// c(I*(i, 1)) and c(I*(i, 0)).
        double with = 0;
        double without = 0;
    };

    [[nodiscard]] Stop head(std::size_t arc) const { return corners_[(arc + 1) % 3]; }

    void choose_along_chain(std::size_t arc, std::size_t index) {
        chain_.assign(1, {});
        for (; index >= clients_.demands[head(arc)]; arc = (arc + 1) % 3) {
            // The first arc of a chain is the one that no route can have.
            const double weight = chain_.size() == 1 ? 0 : weights_.at(arc)[index];
            chain_.push_back({arc, index, weight + chain_.back().without,
                              std::max(chain_.back().with, chain_.back().without)});
            index -= clients_.demands[head(arc)];
        }
        weight_ += std::max(chain_.back().with, chain_.back().without);
        bool next_chosen = false;
        for (std::size_t position = chain_.size() - 1; position > 1; --position) {
            const Link& link = chain_[position];
            next_chosen = !next_chosen && link.with > link.without;
            terms_.at(link.arc).coefficients[link.index] = next_chosen ? 1 : 0;
        }
    }

    const Clients& clients_;
    Corners corners_;
    std::array<std::vector<double>, 3> weights_;
    std::array<ArcTerm, 3> terms_;
    std::vector<Link> chain_;
    double weight_ = 0;
};

Corners mirrored(const Corners& corners) {
    return {corners[0], corners[2], corners[1]};
}

}  // namespace

Cut triangle_clique(const ArcFlows& flows, const Corners& corners) {
    // Arcs of opposite directions share a tail or a head, or are each other's reverse: never compatible.
    std::vector<ArcTerm> terms;
    for (const Corners& direction : {corners, mirrored(corners)}) {
        const Circuit circuit(flows, direction);
        terms.insert(terms.end(), circuit.terms().begin(), circuit.terms().end());
    }
    return std::make_shared<CapacityIndexedRow>(flows.clients(), Family::triangle_clique,
                                                RouteRow::Sense::at_most, 1, std::vector<SetTerm>(),
                                                std::move(terms));
}

std::vector<Cut> separate_triangle_cliques(const ArcFlows& flows, double least_violation, std::size_t most) {
    std::vector<std::pair<double, Corners>> violated;
    for (Stop first = 0; first < flows.clients().count(); ++first) {
        for (const Stop second : flows.neighbours(first)) {
            // With only two sides, the clique's arcs all touch one client, and its degree row implies the
            // cut.
            for (const Stop third : flows.neighbours(second)) {
                const Corners corners{first, second, third};
                if (first < second && second < third && flows.edge(first, third) > 0 &&
                    flows.edge(first, second) + flows.edge(second, third) + flows.edge(first, third) >
                        1 + least_violation) {
                    const double weight =
                        Circuit(flows, corners).weight() + Circuit(flows, mirrored(corners)).weight();
                    if (weight > 1 + least_violation) {
                        violated.emplace_back(weight, corners);
                    }
                }
            }
        }
    }
    std::ranges::sort(violated, std::greater());
    violated.resize(std::min(violated.size(), most));
    std::vector<Cut> cuts(violated.size());
    std::ranges::transform(violated, cuts.begin(),
                           [&](const auto& found) { return triangle_clique(flows, found.second); });
    return cuts;
}

}  // namespace routebench::robust
