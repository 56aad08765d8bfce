#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "problems/formats/plain/number_rows.hpp"
#include "problems/formats/vrplib/vrplib_file.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// CVRPLIB's comments say "No of trucks: 5". That limits nothing, but serves the option `fleet`.
std::size_t trucks_in(const std::string& comment) {
    const std::string upper = upper_case(comment);
    const std::vector<std::string_view> words = split(upper, " \t,:()");
    const auto found = std::ranges::find(words, "TRUCKS");
    const double count = words.end() - found > 1 ? parse_number(found[1]).value_or(0) : 0;
    return count >= 1 && count <= max_vehicles ? static_cast<std::size_t>(count) : 0;
}

void read_fleet_rule(const VrplibFile& file, InstanceData& data) {
    if (file.find("VEHICLES") != nullptr) {
        data.vehicles = static_cast<std::size_t>(file.integer("VEHICLES", 1, max_vehicles));
        data.fleet = FleetRule::at_most;
    } else if (const VrplibEntry* comment = file.find("COMMENT")) {
        data.vehicles = trucks_in(comment->value);
    }
    if (const VrplibEntry* fleet = file.find("FLEET")) {
        if (upper_case(fleet->value) != "EXACT") {
            file.text().fail(fleet->line, "FLEET can only be EXACT");
        }
        static_cast<void>(file.entry("VEHICLES"));
        data.fleet = FleetRule::exact;
    }
}

/// A value for each vehicle or type. Each list may be empty.
struct FleetColumns {
    std::vector<const Token*> capacities{};
    std::vector<const Token*> fixed_costs{};
    std::vector<const Token*> unit_costs{};

    [[nodiscard]] bool empty() const {
        return capacities.empty() && fixed_costs.empty() && unit_costs.empty();
    }

    [[nodiscard]] VehicleType type(const VrplibFile& file, std::size_t index) const {
        const auto cost = [&](const std::vector<const Token*>& costs, Cost usual) {
            return costs.empty()
                       ? usual
                       : file.text().number(costs[index]->line, costs[index]->word, "a cost", max_cost);
        };
        return {.capacity = capacities.empty()
                                ? file.integer("CAPACITY", 1, max_load)
                                : file.text().integer(capacities[index]->line, capacities[index]->word,
                                                      "a capacity", 1, max_load),
                .fixed_cost = cost(fixed_costs, 0),
                .unit_cost = cost(unit_costs, 1)};
    }
};

/// Sections with a row for each vehicle. Vehicles that are alike become one type.
bool read_vehicle_rows(const VrplibFile& file, const std::vector<Vertex>& depots, InstanceData& data) {
    const auto count = static_cast<std::size_t>(file.integer("VEHICLES", 1, max_vehicles));
    const auto column = [&](std::string_view keyword, bool needed) {
        const VrplibEntry* const section = needed ? &file.entry(keyword) : file.find(keyword);
        return section == nullptr ? std::vector<const Token*>() : file.rows(*section, count, 1, "vehicle", 1);
    };
    const FleetColumns columns{column("CAPACITY_SECTION", file.find("CAPACITY") == nullptr),
                               column("VEHICLES_FIXED_COST_SECTION", false),
                               column("VEHICLES_UNIT_DISTANCE_COST_SECTION", false)};
    const std::vector<const Token*> homes = column("VEHICLES_DEPOT_SECTION", depots.size() > 1);

    std::map<std::tuple<Load, Cost, Cost, Vertex>, std::size_t> type_of;
    for (std::size_t index = 0; index < count; ++index) {
        VehicleType type = columns.type(file, index);
        type.count = 0;
        type.depot = homes.empty() ? depots.front() : file.depot(*homes[index], data);
        const auto [known, is_new] =
            type_of.emplace(std::tuple(type.capacity, type.fixed_cost, type.unit_cost, type.depot),
                            data.vehicle_types.size());
        if (is_new) {
            data.vehicle_types.push_back(type);
        }
        ++data.vehicle_types[known->second].count;
        data.listed_vehicles.push_back(known->second);
    }
    for (const Vertex depot : depots) {
        if (std::ranges::count(data.vehicle_types, depot, &VehicleType::depot) == 0) {
            data.vehicle_types.push_back(
                {.capacity = data.vehicle_types.front().capacity, .count = 0, .depot = depot});
        }
    }
    return !columns.empty();
}

/// Lists with a number for each type.
void read_vehicle_kinds(const VrplibFile& file, const std::vector<Vertex>& depots, InstanceData& data) {
    const auto count = static_cast<std::size_t>(file.integer("VEHICLE_KINDS", 1, max_vehicles));
    if (depots.size() > 1) {
        file.text().fail(file.entry("VEHICLE_KINDS").line,
                         "VEHICLE_KINDS does not say which depot has which vehicles");
    }
    const auto column = [&](const VrplibEntry* list) {
        std::vector<const Token*> values;
        if (list != nullptr) {
            file.expect_numbers(*list, count, fmt::format("{} kinds of vehicle", count));
            values.resize(count);
            std::ranges::transform(list->numbers, values.begin(),
                                   [](const Token& number) { return &number; });
        }
        return values;
    };
    const FleetColumns columns{column(&file.entry("CAPACITIES")), column(file.find("FIXED_COSTS")),
                               column(file.find("VARIABLE_COSTS"))};
    const std::vector<const Token*> counts = column(file.find("NUMBER_OF_VEHICLES"));
    for (std::size_t index = 0; index < count; ++index) {
        VehicleType& type = data.vehicle_types.emplace_back(columns.type(file, index));
        type.depot = depots.front();
        if (!counts.empty()) {
            type.count = vehicle_count(file.text().integer(counts[index]->line, counts[index]->word,
                                                           "a number of vehicles", 0, max_load),
                                       data.vertex_count - 1);
        }
    }
}

/// The first of the keywords that the file has, or null.
const VrplibEntry* find_any(const VrplibFile& file, std::string_view keywords) {
    for (const std::string_view keyword : split(keywords)) {
        if (const VrplibEntry* found = file.find(keyword)) {
            return found;
        }
    }
    return nullptr;
}

}  // namespace

bool read_vrplib_fleet(const VrplibFile& file, const std::vector<Vertex>& depots, InstanceData& data) {
    read_fleet_rule(file, data);
    const VrplibEntry* const rows = find_any(file,
                                             "CAPACITY_SECTION VEHICLES_FIXED_COST_SECTION "
                                             "VEHICLES_UNIT_DISTANCE_COST_SECTION VEHICLES_DEPOT_SECTION");
    const VrplibEntry* const kinds =
        find_any(file, "VEHICLE_KINDS CAPACITIES FIXED_COSTS VARIABLE_COSTS NUMBER_OF_VEHICLES");
    if (rows != nullptr && kinds != nullptr) {
        file.text().fail(rows->line, fmt::format("{} and {} describe the fleet in two ways; keep one",
                                                 rows->keyword, kinds->keyword));
    }
    if (kinds != nullptr) {
        read_vehicle_kinds(file, depots, data);
        return true;
    }
    if (rows != nullptr) {
        return read_vehicle_rows(file, depots, data);
    }
    for (const Vertex depot : depots) {
        data.vehicle_types.push_back({.capacity = file.integer("CAPACITY", 1, max_load), .depot = depot});
    }
    return false;
}

}  // namespace routebench
