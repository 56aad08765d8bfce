#include "solvers/core/column_generation/path_scanning.hpp"

#include <optional>

#include "solvers/core/graph/shortest_paths.hpp"

namespace routebench {
namespace {

class PathScanner {
public:
    explicit PathScanner(const Instance& instance)
        : instance_(instance),
          dijkstra_(instance.network()),
          from_depot_(dijkstra_, instance.network().vertex_count(), instance.depot()),
          served_(instance.service_count()) {}

    /// Has no visits once everything is served.
    Column next_route(const Deadline& deadline) {
        const RoadNetwork& network = instance_.network();
        std::vector<Visit> visits;
        std::vector<EdgeId> deadheads;
        Vertex position = instance_.depot();
        Load load = 0;
        while (true) {
            deadline.check();
            const ShortestPathTree from_here(dijkstra_, network.vertex_count(), position);
            const std::optional<Visit> visit = nearest(from_here.distance, load);
            if (!visit) {
                break;
            }
            const Edge& edge = network.edge(visit->service);
            trace_path(network, from_here.last_edge, visit->reversed ? edge.to : edge.from, deadheads);
            position = visit->reversed ? edge.from : edge.to;
            load += edge.demand;
            served_[visit->service] = true;
            visits.push_back(*visit);
        }
        trace_path(network, from_depot_.last_edge, position, deadheads);
        return Column::on(network, std::move(visits), std::move(deadheads));
    }

private:
    [[nodiscard]] std::optional<Visit> nearest(const std::vector<Cost>& distance, Load load) const {
        const double heading = 2 * load < instance_.capacity() ? -1 : 1;
        std::optional<Visit> best;
        std::pair<Cost, Cost> best_rank{infinity, infinity};
        for (ServiceId service = 0; service < served_.size(); ++service) {
            const Edge& edge = instance_.network().edge(service);
            if (served_[service] || load + edge.demand > instance_.capacity()) {
                continue;
            }
            for (const Vertex entry : {edge.from, edge.to}) {
                const std::pair rank(distance[entry], heading * from_depot_.distance[edge.opposite(entry)]);
                if (rank < best_rank) {
                    best_rank = rank;
                    best = Visit{service, entry != edge.from};
                }
            }
        }
        return best;
    }

    const Instance& instance_;
    Dijkstra dijkstra_;
    ShortestPathTree from_depot_;
    std::vector<bool> served_;
};

}  // namespace

void start_from_path_scanning(RestrictedMaster& master, const Context& context) {
    PathScanner scanner(master.instance());
    std::vector<Column> columns;
    Solution solution;
    Cost cost = 0;
    while (true) {
        Column column = scanner.next_route(context.deadline);
        if (column.visits.empty()) {
            break;
        }
        cost += column.cost;
        solution.routes.push_back({column.visits});
        columns.push_back(std::move(column));
    }
    context.progress.solution(solution, cost);
    master.add_columns(std::move(columns));
}

}  // namespace routebench
