#include "tests/soak/harsh_instances.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "problems/model/path_lengths.hpp"

namespace routebench::soak {
namespace {

template <typename Item>
Item one_of(std::initializer_list<Item> items, Random& random) {
    return items.begin()[random.below(items.size())];
}

std::vector<std::size_t> random_order(std::size_t count, Random& random) {
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    return order;
}

class HarshGenerator {
public:
    HarshGenerator(Problem problem, Features allowed, Random& random) : allowed_(allowed), random_(random) {
        data_.name = "harsh";
        data_.problem = problem;
    }

    Instance generate(std::size_t services) {
        choose_costs();
        choose_loads();
        depot_count_ = wants(Feature::several_depots, 4) ? 2 + random_.below(2) : 1;
        has(data_.problem, Feature::points) ? add_points(services) : add_roads(services);
        add_fleet(services);
        const bool windows = has(data_.problem, Feature::windows);
        if (const bool limited = wants(Feature::duration_limit, 4); windows || limited) {
            add_times(windows, limited);
        }
        return Instance(data_);
    }

private:
    enum class Costs {
        tied,
        whole,
        decimal,
        real,
        mostly_zero,
        many_orders,
        some_forbidden,
        huge,
        near_ties
    };

    bool one_in(std::size_t count) { return random_.below(count) == 0; }
    double whole_below(std::size_t limit) { return static_cast<double>(random_.below(limit)); }
    double power_of_ten(int least, int most) { return std::pow(10.0, random_.between(least, most)); }

    /// Always if the feature defines the problem, and once in `odds` if it is optional.
    bool wants(Feature feature, std::size_t odds) {
        return has(data_.problem, feature) ||
               (may_have(data_.problem, feature) && allowed_.has(feature) && one_in(odds));
    }

    void choose_costs() {
        using enum Costs;
        costs_ = one_of({tied, tied, whole, whole, decimal, real, mostly_zero, many_orders, some_forbidden,
                         huge, near_ties},
                        random_);
        unit_ = costs_ == huge || costs_ == near_ties ? power_of_ten(5, 10)
                : one_in(2)                           ? 1
                                                      : power_of_ten(-9, 6);
        forbidding_ = power_of_ten(4, 12);
    }

    Cost cost() {
        switch (costs_) {
            case Costs::tied:
                return whole_below(6);
            case Costs::whole:
                return whole_below(100);
            case Costs::decimal:
                return whole_below(300) / 10;
            case Costs::real:
                return unit_ * random_.fraction();
            case Costs::mostly_zero:
                return one_in(2) ? 0 : unit_ * whole_below(10);
            case Costs::many_orders:
                return one_in(5) ? 0 : random_.fraction() * power_of_ten(-9, 9);
            case Costs::some_forbidden:
                return one_in(3) ? forbidding_ : whole_below(40) / 4;
            case Costs::huge:
                return std::floor(unit_ * random_.fraction());
            case Costs::near_ties:
                break;
        }
        return unit_ * whole_below(3) + whole_below(10);
    }

    /// A load is a few times `load_unit_`, give or take `load_noise_`.
    void choose_loads() {
        capacity_units_ = random_.between(1, 24);
        fill_ = one_of<Load>({1, 2, 2, 3, 5}, random_);
        // The cost of failures is tabulated for each load near the capacity.
        const bool tabulated = has(data_.problem, Feature::uncertain_demand);
        const std::size_t kind = random_.below(tabulated ? 7 : 10);
        load_unit_ = kind < 6 ? 1 : kind == 6 ? random_.between(2, 12) : std::llround(power_of_ten(7, 10));
        load_noise_ = kind == 8 ? load_unit_ / 2 : kind == 9 || (kind == 6 && one_in(2)) ? 2 : 0;
        data_.capacity = load(capacity_units_);
    }

    Load load(Load units) {
        return std::max<Load>(1, units * load_unit_ + random_.between(-load_noise_, load_noise_));
    }

    Load demand() {
        const Load units = random_.between(1, std::max<Load>(1, capacity_units_ / fill_));
        return one_in(12) ? 0 : std::min(data_.capacity, load(units));
    }

    void add_points(std::size_t services) {
        const std::size_t count = data_.vertex_count = services + depot_count_;
        depots_ = random_order(count, random_);
        depots_.resize(depot_count_);
        for (Vertex node = 0; node < count; ++node) {
            data_.demands.push_back(std::ranges::count(depots_, node) > 0 ? 0 : demand());
        }
        NodeDistances& distances = data_.distances;
        distances.node_count = count;
        const bool symmetric = !wants(Feature::asymmetric_distances, 2);
        if (symmetric && one_in(3)) {
            distances.metric = one_of({Metric::euclidean, Metric::euclidean, Metric::manhattan}, random_);
            distances.rounded = one_in(3);
            distances.truncated = !distances.rounded && one_in(2);
            for (Vertex node = 0; node < count; ++node) {
                distances.points.push_back(
                    {std::min(cost(), max_coordinate), std::min(cost(), max_coordinate)});
            }
            return;
        }
        distances.matrix.resize(count * count);
        for (Vertex from = 0; from < count; ++from) {
            for (Vertex to = 0; to < from; ++to) {
                distances.matrix[from * count + to] = cost();
                distances.matrix[to * count + from] =
                    symmetric ? distances.matrix[from * count + to] : cost();
            }
        }
    }

    /// A tree, or a ring if one-way streets would break a tree, and then chords, loops and parallel edges.
    void add_roads(std::size_t services) {
        const std::size_t count = data_.vertex_count = depot_count_ + 1 + random_.below(services);
        depots_ = random_order(count, random_);
        depots_.resize(depot_count_);
        const bool one_way = wants(Feature::one_way_links, 2);
        const bool ring = one_way || one_in(3);
        for (Vertex vertex = ring ? 0 : 1; vertex < count; ++vertex) {
            data_.edges.push_back({vertex, ring ? (vertex + 1) % count : random_.below(vertex)});
        }
        const std::size_t vertices = wants(Feature::required_vertices, 2) ? 1 + random_.below(services) : 0;
        for (const std::size_t edges = services - vertices + random_.below(4); data_.edges.size() < edges;) {
            data_.edges.push_back({random_.below(count), random_.below(count)});
        }
        random_.shuffle(data_.edges);
        const bool service_costs = wants(Feature::service_costs, 2);
        const std::size_t odds_of_one_way = 1 + random_.below(3);
        for (EdgeId index = 0; index < data_.edges.size(); ++index) {
            Edge& edge = data_.edges[index];
            edge.cost = cost();
            edge.required = index < services - vertices;
            edge.demand = edge.required ? demand() : 0;
            edge.one_way = one_way && one_in(odds_of_one_way);
            edge.service_cost = service_costs && edge.required ? std::optional(cost()) : std::nullopt;
        }
        const std::vector<Vertex> order = random_order(count, random_);
        for (std::size_t index = 0; index < vertices; ++index) {
            if (index < count) {
                data_.edges.push_back(Edge::required_vertex(order[index], demand()));
            }
        }
    }

    void add_fleet(std::size_t services) {
        const bool types = wants(Feature::several_types, 3);
        const bool fixed = wants(Feature::fixed_costs, 2);
        const bool limited = wants(Feature::limited_fleet, 2);
        const Cost unit_cost = types && one_in(3) ? power_of_ten(-8, 4) : 1;
        const bool counted = limited && one_in(2);
        for (std::size_t index = 0; index < depot_count_ + (types ? 1 + random_.below(2) : 0); ++index) {
            VehicleType type{.capacity = data_.capacity, .depot = depots_[index % depot_count_]};
            type.fixed_cost = fixed ? cost() : 0;
            type.count = counted && !one_in(4) ? (index == 0 ? 1 : 0) + random_.below(services) : unlimited;
            if (types) {
                type.capacity = index == 0 ? data_.capacity : load(random_.between(1, capacity_units_));
                type.unit_cost = unit_cost * one_of({1.0, 1.0, 1.0, 0.5, 1.1, 2.0, 0.0, 1000.0}, random_);
            }
            data_.vehicle_types.push_back(type);
        }
        if (limited && (!counted || one_in(4))) {
            const bool exact = has(data_.problem, Feature::points) && one_in(2);
            const auto fewest = vehicles_for(Instance(data_).total_demand(), data_.capacity);
            data_.fleet = exact ? FleetRule::exact : FleetRule::at_most;
            data_.vehicles = static_cast<std::size_t>(std::max<Load>(1, fewest)) + random_.below(3);
        }
    }

    /// A window around the time at which a known plan starts the service.
    Window window_around(double start, double span) {
        if (!(start <= max_cost) || one_in(4)) {
            return {};
        }
        const double before = one_of({0.0, 0.0, start, start * random_.fraction()}, random_);
        const double after = one_of({0.0, 0.0, span * random_.fraction(), infinity}, random_);
        return {start - before, start + after};
    }

    /// Drives a random plan, and lays the windows and the limit so that it is just feasible, or just not.
    void add_times(bool windows, bool limited) {
        const bool points = has(data_.problem, Feature::points);
        for (Vertex node = 0; points && node < data_.vertex_count; ++node) {
            data_.service_times.push_back(std::ranges::count(depots_, node) > 0 || one_in(3) ? 0 : cost());
        }
        data_.windows.resize(points && windows ? data_.vertex_count : 0);
        const double opening = points && windows && one_in(3) ? cost() : 0;
        const Instance untimed(data_);
        data_.paces.deadheading = points ? one_of({1.0, 1.0, 1.0, 0.5, 0.0}, random_)
                                         : one_of({1.0, 1.0, 2.0, 5.0, 0.1, 0.0}, random_);
        data_.paces.serving = points ? 1 : one_of({1.0, 1.0, 2.0, 5.0, 0.3, 0.0}, random_);
        double longest = 0;
        std::vector<ServiceId> waiting = random_order(untimed.service_count(), random_);
        while (!waiting.empty()) {
            longest = std::max(longest, drive_route(untimed, waiting, opening, windows) - opening);
        }
        const auto limit = [&] { return longest * one_of({1.0, 1.0, 0.9, 1.3}, random_); };
        if (limited) {
            data_.max_duration = longest < infinity ? limit() : 0;
        }
        for (const Vertex depot : data_.windows.empty() ? std::vector<Vertex>() : depots_) {
            data_.windows[depot] = {opening, one_in(3) ? infinity : opening + limit()};
        }
    }

    /// Takes one route's services off `waiting`, and returns when it is back.
    double drive_route(const Instance& untimed, std::vector<ServiceId>& waiting, double time, bool windows) {
        const bool points = untimed.has(Feature::points);
        const auto travel = [&](Vertex from, Vertex to) {
            const Cost length =
                points ? data_.distances.between(from, to) : path_length(untimed.network(), from, to);
            return length < infinity ? data_.paces.deadheading * length : infinity;
        };
        const Vertex depot = depots_[random_.below(depots_.size())];
        Vertex position = depot;
        Load carried = 0;
        do {
            const ServiceId service = waiting.back();
            waiting.pop_back();
            carried += untimed.demand(service);
            // The required edges stand first in the data, as in the network, unless there are required
            // vertices, which have no windows.
            Edge edge = points ? Edge{untimed.customers()[service], untimed.customers()[service]}
                               : untimed.network().edge(service);
            if (!edge.one_way && one_in(2)) {
                std::swap(edge.from, edge.to);
            }
            time += travel(position, edge.from);
            if (windows) {
                time += one_in(4) ? cost() : 0;
                (points ? data_.windows[edge.from] : data_.edges[service].window) =
                    window_around(time, time + cost());
            }
            time += points ? data_.service_times[edge.from]
                           : data_.paces.serving * data_.edges[service].serving_cost();
            position = edge.to;
        } while (!waiting.empty() && carried + untimed.demand(waiting.back()) <= data_.capacity &&
                 !one_in(5));
        return time + (untimed.has(Feature::open_routes) ? 0 : travel(position, depot));
    }

    Features allowed_;
    Random& random_;
    InstanceData data_;
    Costs costs_ = Costs::tied;
    Cost unit_ = 1;
    Cost forbidding_ = max_cost;
    Load capacity_units_ = 1;
    /// The largest demands fill one part in so many of a vehicle.
    Load fill_ = 1;
    Load load_unit_ = 1;
    Load load_noise_ = 0;
    std::size_t depot_count_ = 1;
    std::vector<Vertex> depots_;
};

template <typename Item>
void select_items(std::vector<Item>& items, const std::vector<Vertex>& old_nodes) {
    std::vector<Item> selected;
    for (std::size_t node = 0; node < old_nodes.size() && !items.empty(); ++node) {
        selected.push_back(items[old_nodes[node]]);
    }
    items = std::move(selected);
}

void renumber_depots(InstanceData& data, const std::function<Vertex(Vertex)>& new_number) {
    data.depot = new_number(data.depot);
    for (VehicleType& type : data.vehicle_types) {
        type.depot = new_number(type.depot);
    }
}

void renumber(InstanceData& data, Random& random) {
    const std::vector<Vertex> order = random_order(data.vertex_count, random);
    random.shuffle(data.vehicle_types);
    if (has(data.problem, Feature::points)) {
        select_nodes(data, order);
        return;
    }
    renumber_depots(data, [&](Vertex vertex) { return order[vertex]; });
    random.shuffle(data.edges);
    for (Edge& edge : data.edges) {
        edge.from = order[edge.from];
        edge.to = order[edge.to];
        if (!edge.one_way && random.below(2) == 0) {
            std::swap(edge.from, edge.to);
        }
    }
}

void multiply_loads(InstanceData& data, Load factor) {
    data.capacity *= factor;
    for (VehicleType& type : data.vehicle_types) {
        type.capacity *= factor;
    }
    for (Edge& edge : data.edges) {
        edge.demand *= factor;
    }
    for (Load& demand : data.demands) {
        demand *= factor;
    }
}

}  // namespace

Instance harsh_instance(Problem problem, Features allowed, std::size_t services, Random& random) {
    return HarshGenerator(problem, allowed, random).generate(services);
}

void change_costs(InstanceData& data, const std::function<Cost(Cost)>& change) {
    for (Edge& edge : data.edges) {
        edge.cost = change(edge.cost);
        edge.service_cost = edge.service_cost ? std::optional(change(*edge.service_cost)) : std::nullopt;
    }
    for (VehicleType& type : data.vehicle_types) {
        type.fixed_cost = change(type.fixed_cost);
    }
    NodeDistances changed{.node_count = data.distances.node_count};
    for (Vertex from = 0; from < changed.node_count; ++from) {
        for (Vertex to = 0; to < changed.node_count; ++to) {
            changed.matrix.push_back(change(data.distances.between(from, to)));
        }
    }
    data.distances = std::move(changed);
}

void select_nodes(InstanceData& data, const std::vector<Vertex>& old_nodes) {
    std::vector<Cost> matrix;
    for (std::size_t entry = 0; !data.distances.matrix.empty() && entry < old_nodes.size() * old_nodes.size();
         ++entry) {
        matrix.push_back(
            data.distances.between(old_nodes[entry / old_nodes.size()], old_nodes[entry % old_nodes.size()]));
    }
    data.distances.matrix = std::move(matrix);
    data.vertex_count = data.distances.node_count = old_nodes.size();
    select_items(data.distances.points, old_nodes);
    select_items(data.demands, old_nodes);
    select_items(data.service_times, old_nodes);
    select_items(data.windows, old_nodes);
    renumber_depots(data, [&](Vertex depot) {
        return static_cast<Vertex>(std::ranges::find(old_nodes, depot) - old_nodes.begin());
    });
}

Twin twin_of(const Instance& instance, Random& random) {
    InstanceData data = instance.data();
    renumber(data, random);
    // Failures depend on the size of a unit of load.
    if (!instance.has(Feature::uncertain_demand) && instance.capacity() <= max_load / 3) {
        multiply_loads(data, 3);
    }
    Cost largest = 0;
    change_costs(data, [&](Cost cost) {
        largest = std::max(largest, cost);
        return cost;
    });
    // Only a power of two leaves every time as it is, to the last bit.
    double factor = instance.is_timed() ? std::ldexp(1, static_cast<int>(random.between(-30, 20)))
                                        : std::pow(10.0, random.between(-9, 6));
    while (factor * largest > max_cost) {
        factor /= 2;
    }
    change_costs(data, [&](Cost cost) { return factor * cost; });
    if (instance.is_timed()) {
        data.paces = {data.paces.deadheading / factor, data.paces.serving / factor};
    }
    return {Instance(std::move(data)), factor};
}

}  // namespace routebench::soak
