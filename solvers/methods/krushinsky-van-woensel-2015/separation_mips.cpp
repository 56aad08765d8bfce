#include "solvers/methods/krushinsky-van-woensel-2015/separation_mips.hpp"

#include "solvers/methods/krushinsky-van-woensel-2015/least_load_cuts.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::two_index {
namespace {

/// Chooses a far side without some tours' depots, and pays for their flow into it.
class CutMip {
public:
    CutMip(const Model& model, Point point, TourId first, TourId end)
        : model_(model), shares_(model.services().service_count) {
        for (Vertex vertex = 0; vertex < model.vertex_count(); ++vertex) {
            mip.add_integer(0, 1);
        }
        std::vector<double> flows(model.arcs().size());
        for (TourId tour = first; tour < end; ++tour) {
            mip.variables[model.tours()[tour].depot].upper = 0;
            for (ArcId arc = 0; arc < flows.size(); ++arc) {
                flows[arc] += model.z(point, tour, arc);
                if (arc < model.service_arc_count()) {
                    shares_[model.arcs()[arc].edge] += point[model.x(tour, arc)];
                }
            }
        }
        for (ArcId index = 0; index < flows.size(); ++index) {
            if (const Arc& arc = model.arcs()[index]; flows[index] > tolerance::zero) {
                mip.rows.push_back(
                    {{{mip.add_continuous(flows[index], 1), 1}, {arc.head, -1}, {arc.tail, 1}}, 0});
            }
        }
    }

    [[nodiscard]] double share(ServiceId service) const { return shares_[service]; }
    [[nodiscard]] double demand(ServiceId service) const {
        return static_cast<double>(model_.services().demand(service));
    }

    /// A variable that can be 1 only if the service has an end on the far side.
    std::size_t add_reached(ServiceId service, double cost) {
        const Edge& edge = model_.instance().network().edge(service);
        const std::size_t reached = mip.add_continuous(cost, 1);
        mip.rows.push_back({{{edge.from, 1}, {edge.to, 1}, {reached, -1}}, 0});
        return reached;
    }

    /// Only solutions below the cutoff give a violated cut. Without one, the far side is empty.
    [[nodiscard]] VertexSet solve(double cutoff, const Deadline& deadline) const {
        constexpr double least_violation = 1e-3;
        const lp::MipResult result = lp::solve_mip(mip, {.cutoff = cutoff - least_violation}, deadline);
        deadline.check();
        VertexSet far(model_.vertex_count());
        for (Vertex vertex = 0; !result.solutions.empty() && vertex < far.size(); ++vertex) {
            far[vertex] = result.solutions.front()[vertex] > 0.5;
        }
        return far;
    }

    lp::MipModel mip;

private:
    const Model& model_;
    std::vector<double> shares_;
};

}  // namespace

VertexSet subtour_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline) {
    CutMip cut(model, point, tour, tour + 1);
    lp::Row one_service{.upper = 1};
    for (ServiceId service = 0; service < model.services().service_count; ++service) {
        one_service.terms.push_back({cut.add_reached(service, -cut.share(service)), 1});
    }
    cut.mip.rows.push_back(std::move(one_service));
    return cut.solve(0, deadline);
}

VertexSet aggregated_set_by_mip(const Model& model, Point point, const Deadline& deadline) {
    CutMip cut(model, point, 0, model.tours().size());
    const auto capacity = static_cast<double>(model.services().capacity);
    lp::Row vehicles{
        {{cut.mip.add_integer(-1, static_cast<double>(model.services().service_count)), -capacity}},
        1 - capacity};
    for (ServiceId service = 0; service < model.services().service_count; ++service) {
        vehicles.terms.push_back({cut.add_reached(service, 0), cut.demand(service)});
    }
    cut.mip.rows.push_back(std::move(vehicles));
    return cut.solve(0, deadline);
}

VertexSet least_load_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline) {
    CutMip cut(model, point, tour, tour + 1);
    lp::Row knapsack{.upper = static_cast<double>(least_load(model) - 1)};
    for (ServiceId service = 0; service < model.services().service_count; ++service) {
        if (cut.share(service) > tolerance::zero) {
            const std::size_t packed = cut.mip.add_integer(0, 1);
            const lp::Terms somewhere{{cut.add_reached(service, 0), 1},
                                      {packed, 1},
                                      {cut.mip.add_continuous(cut.share(service), 1), 1}};
            cut.mip.rows.push_back({somewhere, 1});
            knapsack.terms.push_back({packed, cut.demand(service)});
        }
    }
    cut.mip.rows.push_back(std::move(knapsack));
    return cut.solve(1, deadline);
}

VertexSet tour_capacity_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline) {
    CutMip cut(model, point, tour, tour + 1);
    const auto capacity = static_cast<double>(model.services().capacity);
    lp::Row overfull{.lower = capacity + 1};
    for (ServiceId service = 0; service < model.services().service_count; ++service) {
        overfull.terms.push_back(
            {cut.add_reached(service, -cut.share(service) * cut.demand(service) / capacity),
             cut.demand(service)});
    }
    cut.mip.rows.push_back(std::move(overfull));
    return cut.solve(0, deadline);
}

}  // namespace routebench::two_index
