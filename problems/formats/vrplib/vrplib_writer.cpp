#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/listed_vehicles.hpp"
#include "problems/formats/node_times.hpp"
#include "problems/formats/vrplib/vrplib_format.hpp"

namespace routebench {
namespace {

bool has_mixed_fleet(const Instance& instance) {
    return instance.has(Feature::several_types) || instance.has(Feature::fixed_costs);
}

/// Whether the file needs a row for each vehicle.
bool lists_vehicles(const Instance& instance) {
    return has_mixed_fleet(instance) ||
           std::ranges::any_of(instance.vehicle_types(),
                               [](const VehicleType& type) { return type.count != unlimited; });
}

std::string_view vrplib_loss(const Instance& instance) {
    if (lists_vehicles(instance)) {
        const std::size_t listed = listed_vehicles(instance).size();
        if (listed == 0 || (instance.data().fleet != FleetRule::free && instance.data().vehicles != listed)) {
            return "both a list of vehicles and another limit on their number";
        }
    }
    if (instance.has(Feature::windows) && instance.has(Feature::duration_limit)) {
        return "time windows together with a limit on a route's duration";
    }
    return pace_loss(instance);
}

class VrplibWriter {
public:
    explicit VrplibWriter(const Instance& instance)
        : instance_(instance),
          data_(instance.data()),
          vehicles_(lists_vehicles(instance) ? listed_vehicles(instance) : std::vector<std::size_t>()) {}

    [[nodiscard]] std::string write(HeaderLines header) const {
        const std::string name = fmt::format("NAME : {}\n", data_.name);
        const std::string size = fmt::format("TYPE : {}\nDIMENSION : {}\n", type(), data_.vertex_count);
        const std::string capacity =
            has_mixed_fleet(instance_) ? "" : fmt::format("CAPACITY : {}\n", data_.capacity);
        const std::string lines =
            header == HeaderLines::usual
                ? name + comment_line() + size + metric_lines() + capacity + time_lines() + fleet_lines()
                : name + size + capacity + time_lines() + fleet_lines() + metric_lines();
        std::string text = lines + distance_sections() +
                           node_section("DEMAND_SECTION", [&](Vertex node) { return data_.demands[node]; }) +
                           time_sections() + vehicle_sections() + "DEPOT_SECTION\n";
        for (const Vertex depot : instance_.depots()) {
            text += fmt::format("{}\n", number_of(depot));
        }
        return text + "-1\nEOF\n";
    }

private:
    /// Solomon's nodes count from 0, which the programs that read windows from VRPLIB do not allow.
    [[nodiscard]] std::size_t number_of(Vertex node) const {
        return instance_.has(Feature::windows) ? node + 1 : instance_.number_of(node);
    }

    [[nodiscard]] std::string_view type() const {
        constexpr auto types =
            std::to_array<std::pair<Feature, std::string_view>>({{Feature::windows, "VRPTW"},
                                                                 {Feature::open_routes, "OVRP"},
                                                                 {Feature::several_types, "HFVRP"},
                                                                 {Feature::asymmetric_distances, "ACVRP"},
                                                                 {Feature::several_depots, "MDVRP"}});
        const auto* const found =
            std::ranges::find_if(types, [&](const auto& type) { return has(data_.problem, type.first); });
        return found == types.end() ? "CVRP" : found->second;
    }

    /// Not the file's own comment, which may tell a program the optimum.
    [[nodiscard]] std::string comment_line() const {
        const bool suggests = data_.fleet == FleetRule::free && data_.vehicles > 0;
        return fmt::format("COMMENT : {}, written by routebench{}\n", to_string(data_.problem),
                           suggests ? fmt::format(" (No of trucks: {})", data_.vehicles) : "");
    }

    /// EXPLICIT if no other type has the instance's metric and rounding.
    [[nodiscard]] std::string_view metric() const {
        const NodeDistances& distances = data_.distances;
        if (distances.metric == Metric::euclidean && !distances.rounded && !distances.truncated) {
            return "EXACT_2D";
        }
        const bool is_tsplibs = distances.rounded && distances.metric != Metric::great_circle;
        return is_tsplibs ? metric_names.at(static_cast<std::size_t>(distances.metric)) : "EXPLICIT";
    }

    [[nodiscard]] std::string metric_lines() const {
        return fmt::format("EDGE_WEIGHT_TYPE : {}\n{}", metric(),
                           metric() == "EXPLICIT" ? "EDGE_WEIGHT_FORMAT : FULL_MATRIX\n" : "");
    }

    [[nodiscard]] bool has_one_service_time() const {
        for (ServiceId service = 1; service < instance_.service_count(); ++service) {
            if (instance_.service_time(service) != instance_.service_time(0)) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] std::string time_lines() const {
        const double common =
            has_one_service_time() && instance_.service_count() > 0 ? instance_.service_time(0) : 0;
        return (instance_.has(Feature::duration_limit) ? fmt::format("DISTANCE : {}\n", data_.max_duration)
                                                       : "") +
               (common > 0 ? fmt::format("SERVICE_TIME : {}\n", common) : "");
    }

    [[nodiscard]] std::string fleet_lines() const {
        if (vehicles_.empty() && data_.fleet == FleetRule::free) {
            return "";
        }
        return fmt::format("VEHICLES : {}\n{}", vehicles_.empty() ? data_.vehicles : vehicles_.size(),
                           data_.fleet == FleetRule::exact ? "FLEET : EXACT\n" : "");
    }

    template <typename Values>
    [[nodiscard]] std::string node_section(std::string_view keyword, const Values& values_of) const {
        std::string text = fmt::format("{}\n", keyword);
        for (Vertex node = 0; node < data_.vertex_count; ++node) {
            text += fmt::format("{} {}\n", number_of(node), values_of(node));
        }
        return text;
    }

    [[nodiscard]] std::string distance_sections() const {
        const NodeDistances& distances = data_.distances;
        const auto point = [&](Vertex node) {
            return fmt::format("{} {}", distances.points[node].x, distances.points[node].y);
        };
        std::string text = distances.points.empty() ? "" : node_section("NODE_COORD_SECTION", point);
        if (metric() != "EXPLICIT") {
            return text;
        }
        text += "EDGE_WEIGHT_SECTION\n";
        for (Vertex from = 0; from < distances.node_count; ++from) {
            for (Vertex to = 0; to < distances.node_count; ++to) {
                text += fmt::format("{}{}", distances.between(from, to),
                                    to + 1 < distances.node_count ? ' ' : '\n');
            }
        }
        return text;
    }

    [[nodiscard]] std::string time_sections() const {
        const auto service_time = [&](Vertex node) { return service_time_at(data_, node); };
        const auto window = [&](Vertex node) {
            const Window written = written_window(data_, node);
            return fmt::format("{} {}", written.opens, written.closes);
        };
        return (has_one_service_time() ? "" : node_section("SERVICE_TIME_SECTION", service_time)) +
               (instance_.has(Feature::windows) ? node_section("TIME_WINDOW_SECTION", window) : "");
    }

    [[nodiscard]] std::string vehicle_sections() const {
        std::string text;
        const auto section = [&](std::string_view keyword, const auto& value_of) {
            text += fmt::format("{}\n", keyword);
            for (std::size_t index = 0; index < vehicles_.size(); ++index) {
                text +=
                    fmt::format("{} {}\n", index + 1, value_of(instance_.vehicle_types()[vehicles_[index]]));
            }
        };
        if (has_mixed_fleet(instance_)) {
            section("CAPACITY_SECTION", [](const VehicleType& type) { return type.capacity; });
            section("VEHICLES_FIXED_COST_SECTION", [](const VehicleType& type) { return type.fixed_cost; });
            section("VEHICLES_UNIT_DISTANCE_COST_SECTION",
                    [](const VehicleType& type) { return type.unit_cost; });
        }
        if (!vehicles_.empty() && (!has_mixed_fleet(instance_) || instance_.depots().size() > 1)) {
            section("VEHICLES_DEPOT_SECTION", [&](const VehicleType& type) { return number_of(type.depot); });
        }
        return text;
    }

    const Instance& instance_;
    const InstanceData& data_;
    /// The type of each vehicle, or nothing if they need no list.
    std::vector<std::size_t> vehicles_;
};

}  // namespace

const FormatScope vrplib_scope{"VRPLIB",
                               {Feature::points, Feature::asymmetric_distances, Feature::windows,
                                Feature::duration_limit, Feature::open_routes, Feature::several_types,
                                Feature::several_depots, Feature::limited_fleet, Feature::fixed_costs},
                               vrplib_loss};

std::string write_vrplib(const Instance& instance) {
    return write_vrplib(instance, HeaderLines::usual);
}

std::string write_vrplib(const Instance& instance, HeaderLines header) {
    vrplib_scope.require(instance);
    return VrplibWriter(instance).write(header);
}

}  // namespace routebench
