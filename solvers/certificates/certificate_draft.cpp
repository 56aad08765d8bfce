#include "solvers/certificates/certificate_draft.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <span>
#include <utility>

#include "solvers/core/column_generation/row_pricer.hpp"
#include "solvers/pricing/labelling/route_memory.hpp"

namespace routebench {

namespace {

/// The claim comes to below 2^47 units, and each dual to below 8 times that, which leaves room for their
/// sums.
constexpr int bits_of_the_largest = 47;
constexpr double headroom_of_a_dual = 8;

/// The verifier finds the step only if it is a whole number of units. If possible a thousandth is one too,
/// since the edges of a path may have more decimals than its length.
double scale_of_a_proof(double largest, Cost step) {
    const double binary = std::ldexp(1, bits_of_the_largest - 1 - std::ilogb(largest));
    for (const double scale : {binary * 1000 / 1024, binary}) {
        if (std::abs(step * scale - std::round(step * scale)) <= 0x1p-51 * step * scale) {
            return scale;
        }
    }
    return std::ldexp(1, std::ilogb(step * binary)) / step;
}

/// What a row counts.
class CountOfRow final : public RowPricer {
public:
    explicit CountOfRow(const std::vector<Vertex>& vertices) : vertices_(vertices) {}

    certificate::Count count;

    void per_route(std::size_t vehicle_type, double /*dual*/) override {
        count = certificate::Routes{vehicle_type};
    }

    void per_crossing(std::span<const std::uint8_t> set, double /*dual*/) override {
        std::vector<Vertex>& inside = count.emplace<certificate::Crossings>().vertices;
        for (Location location = 0; location < set.size(); ++location) {
            if (set[location] != 0) {
                inside.push_back(vertices_[location]);
            }
        }
        std::ranges::sort(inside);
    }

    /// A certificate counts a move and its reverse alike, as the rows of `bcp` do.
    void per_move(std::span<const std::uint8_t> matrix, double /*dual*/) override {
        auto& pairs = count.emplace<certificate::Moves>().pairs;
        for (Location from = 0; from < vertices_.size(); ++from) {
            for (Location to = from; to < vertices_.size(); ++to) {
                if (matrix[from * vertices_.size() + to] != 0) {
                    pairs.emplace_back(vertices_[from], vertices_[to]);
                }
            }
        }
    }

    void per_succession(ServiceId one, ServiceId other, double /*dual*/) override {
        count = certificate::Successions{one, other};
    }

    void per_rank_one_unit(const bucket::RankOneCut& cut, double /*dual*/) override {
        certificate::RankOne rank_one{.denominator = cut.denominator, .memory = cut.memory};
        for (const bucket::RankOneCut::Member& member : cut.members) {
            rank_one.members.emplace_back(member.service, member.weight);
            std::erase(rank_one.memory, member.service);
        }
        count = std::move(rank_one);
    }

private:
    const std::vector<Vertex>& vertices_;
};

/// The position of an item in a list that holds each once.
template <typename Item>
std::size_t position_in(std::vector<Item>& list, std::map<Item, std::size_t>& positions, Item item) {
    const auto [entry, is_new] = positions.emplace(std::move(item), list.size());
    if (is_new) {
        list.push_back(entry->first);
    }
    return entry->second;
}

}  // namespace

CertificateDraft::CertificateDraft(const Instance& instance, const Services& services)
    : vertices_(services.location_count) {
    for (std::size_t type = 0; type < services.vehicles.size(); ++type) {
        vertices_[services.vehicles[type].depot] = instance.vehicle_types()[type].depot;
    }
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const Orientation& way = services.orientations[services.first_orientation[service]];
        const bool is_street = instance.has(Feature::roads);
        vertices_[way.entry] =
            is_street ? instance.network().edge(service).from : instance.customers()[service];
        vertices_[way.exit] = is_street ? instance.network().edge(service).to : instance.customers()[service];
    }
}

std::size_t CertificateDraft::position_of(certificate::Count count) {
    return position_in(proof_.counts, counts_, std::move(count));
}

std::size_t CertificateDraft::position_of(const RouteRow& row) {
    if (!rows_.contains(&row)) {
        CountOfRow reader(vertices_);
        row.price(0, reader);
        rows_[&row] = position_of(std::move(reader.count));
    }
    return rows_[&row];
}

std::size_t CertificateDraft::position_of(const Neighbourhoods& neighbourhoods, std::size_t services) {
    certificate::NgSets sets(services);
    for (ServiceId service = 0; service < services; ++service) {
        for (ServiceId other = 0; other < services; ++other) {
            if (holds(neighbourhoods.of(service), other)) {
                sets[service].push_back(other);
            }
        }
    }
    return position_in(proof_.ng_sets, ng_sets_, std::move(sets));
}

void CertificateDraft::add_branch(const RouteRow& lower_side) {
    proof_.tree.emplace_back(certificate::Branch{position_of(lower_side), std::llround(lower_side.side())});
}

void CertificateDraft::add_leaf(const DualBound& bound) {
    PendingLeaf pending{proof_.tree.size(), &bound};
    for (const auto& [row, dual] : bound.duals.rows) {
        // Within CLP's tolerance, a dual may have the wrong sign.
        if (std::isfinite(dual > 0 ? row->lower() : row->upper())) {
            pending.count_duals.emplace_back(position_of(*row), dual);
        }
    }
    // A move across a set's border deadheads along it at least once, so the same dual on the moves leaves
    // each reduced cost at least as high.
    for (const auto& [set, dual] : bound.road_cuts) {
        certificate::Crossings crossings;
        for (Vertex vertex = 0; vertex < set.size(); ++vertex) {
            if (set[vertex]) {
                crossings.vertices.push_back(vertex);
            }
        }
        pending.count_duals.emplace_back(position_of(std::move(crossings)), dual);
    }
    leaves_.push_back(std::move(pending));
    certificate::Leaf leaf;
    if (bound.neighbourhoods) {
        leaf.ng_sets = position_of(*bound.neighbourhoods, bound.duals.services.size());
    }
    proof_.tree.emplace_back(std::move(leaf));
}

Certificate CertificateDraft::finish(Cost claim, Cost step) && {
    double largest = std::max(1.0, claim < infinity ? claim : 0);
    double units_lost = 0;
    for (const PendingLeaf& pending : leaves_) {
        // Each of n routes may lose a unit of each of its costs, and each dual a unit for each of about n
        // counted.
        const std::size_t services = pending.bound->duals.services.size();
        units_lost = std::max(
            units_lost,
            static_cast<double>((services + 1) * (2 * services + 3 + 2 * pending.count_duals.size())));
        largest = std::max(largest, claim < infinity ? 0 : pending.bound->value);
        for (const double dual : pending.bound->duals.services) {
            largest = std::max(largest, std::abs(dual) / headroom_of_a_dual);
        }
        for (const auto& [count, dual] : pending.count_duals) {
            largest = std::max(largest, std::abs(dual) / headroom_of_a_dual);
        }
    }
    proof_.scale = scale_of_a_proof(largest, step);
    proof_.lower_bound = step > 0 ? claim : std::max(0.0, claim - units_lost / proof_.scale);
    const auto in_units = [&](double dual) {
        return static_cast<certificate::Units>(std::floor(dual * proof_.scale));
    };
    for (const PendingLeaf& pending : leaves_) {
        auto& leaf = std::get<certificate::Leaf>(proof_.tree[pending.node]);
        for (const double dual : pending.bound->duals.services) {
            leaf.service_duals.push_back(in_units(dual));
        }
        for (const auto& [count, dual] : pending.count_duals) {
            if (in_units(dual) != 0) {
                leaf.count_duals.emplace_back(count, in_units(dual));
            }
        }
    }
    return std::move(proof_);
}

void run_and_certify(const Context& context, const std::function<void()>& work,
                     const std::function<Certificate()>& make) {
    const auto certify = [&] {
        if (CertificateSink* const sink = certificate_sink(context.progress)) {
            sink->certificate(make());
        }
    };
    try {
        work();
    } catch (const std::exception&) {
        certify();
        throw;
    }
    certify();
}

}  // namespace routebench
