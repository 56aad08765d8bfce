#include "problems/model/instance_options.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/model/decimal_loads.hpp"
#include "support/input_error.hpp"
#include "support/random.hpp"
#include "support/text_file.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::int64_t largest_depot_seed = 1'000'000'000;
constexpr std::string_view automatic = "auto";
constexpr std::array<std::string_view, 3> rounding_names{"none", "nearest", "one-decimal"};

std::int64_t whole_number(const std::string& option, std::string_view word, std::int64_t least,
                          std::int64_t most) {
    return TextFile(fmt::format("option '{}'", option), "").integer(0, word, "its value", least, most);
}

/// A vertex's id is kept as it is written, since "007" and "7" may be two vertices of a CSV file.
std::vector<std::string> depot_ids(const std::string& value) {
    std::vector<std::string> ids;
    for (const std::string_view word : split(value, ", ")) {
        ids.emplace_back(word);
    }
    if (ids.empty()) {
        throw InputError("option 'depots' needs a vertex for each vehicle, separated by commas");
    }
    return ids;
}

/// Applies the options in the one order in which each finds what it depends on.
class Derivation {
public:
    Derivation(const Instance& instance, const InstanceOptions& options)
        : source_(instance), data_(instance.data()) {
        for (const auto& [name, value] : options) {
            options_[name] = canonical_option(name, value);
        }
        data_.vehicle_types = instance.vehicle_types();
    }

    Instance apply() && {
        if (const std::string* name = given("problem")) {
            change_problem(parse_problem(*name));
        }
        if (const std::string* rounding = given("rounding")) {
            require(is_node_routing(data_.problem), "rounding", "whose costs are explicit");
            data_.distances.rounded = *rounding == "nearest";
            data_.distances.truncated = *rounding == "one-decimal";
        }
        if (const std::string* duration = given("max_duration")) {
            set_max_duration(*duration);
        }
        if (const std::string* depot = given("depot")) {
            move_depot(vertex_called("depot", *depot));
        }
        set_fleet();
        if (const std::string* depots = given("depots")) {
            std::vector<Vertex> vertices;
            for (const std::string& id : depot_ids(*depots)) {
                vertices.push_back(vertex_called("depots", id));
            }
            place_depots(vertices);
        }
        if (given("depot_places") != nullptr || given("depot_seed") != nullptr) {
            place_depots(drawn_depots());
        }
        if (const std::string* capacity = given("capacity")) {
            set_capacity(*capacity);
        }
        std::erase_if(data_.needed_options, [&](const std::string& option) {
            return given(option) != nullptr ||
                   (option == "depot" && (given("depots") != nullptr || given("depot_places") != nullptr));
        });
        Instance derived(std::move(data_));
        if (const std::optional<std::string> reason = why_incomplete(derived)) {
            throw InputError(*reason);
        }
        return derived;
    }

private:
    [[nodiscard]] const std::string* given(const std::string& name) const {
        const auto found = options_.find(name);
        return found == options_.end() ? nullptr : &found->second;
    }

    void require(bool applies, std::string_view option, std::string_view reason) const {
        if (!applies) {
            throw InputError(fmt::format("option '{}' does not apply to {}, {}", option,
                                         to_string(data_.problem), reason));
        }
    }

    void change_problem(Problem problem) {
        const Problem before = data_.problem;
        if (is_node_routing(problem) != is_node_routing(before)) {
            throw InputError(fmt::format("{} is {}, and {} cannot be derived from that", data_.name,
                                         to_string(before), to_string(problem)));
        }
        data_.problem = problem;
        if (has(before, Feature::windows) && !has(problem, Feature::windows)) {
            data_.paces = data_.max_duration < infinity ? data_.paces : Paces{};
            data_.windows.clear();
            for (Edge& edge : data_.edges) {
                edge.window = {};
            }
        }
        if (may_have(before, Feature::several_types) && !may_have(problem, Feature::several_types) &&
            (source_.has(Feature::several_types) || source_.has(Feature::fixed_costs))) {
            data_.vehicle_types.clear();
            for (const Vertex depot : source_.depots()) {
                data_.vehicle_types.push_back({.capacity = data_.capacity, .depot = depot});
            }
        }
        if (has(problem, Feature::one_way_links) && !has(problem, Feature::required_vertices) &&
            !has(before, Feature::one_way_links)) {
            double_edges();
            options_.emplace("capacity", automatic);
        }
    }

    /// Krushinsky and Van Woensel (2015, section 5): two arcs, each with the edge's cost and demand.
    void double_edges() {
        std::vector<Edge> arcs;
        for (Edge arc : data_.edges) {
            arc.one_way = true;
            arcs.push_back(arc);
            std::swap(arc.from, arc.to);
            arcs.push_back(arc);
        }
        data_.edges = std::move(arcs);
        data_.declared_required_cost.reset();
    }

    [[nodiscard]] Vertex vertex_called(const std::string& option, const std::string& id) const {
        const std::vector<std::string>& ids = data_.vertex_ids;
        if (ids.empty()) {
            return static_cast<Vertex>(whole_number(option, id, 0, max_vertices)) - data_.first_vertex_number;
        }
        const auto found = std::ranges::find(ids, id);
        if (found == ids.end()) {
            throw InputError(fmt::format("option '{}': {}", option, unknown_name("vertex", id, ids)));
        }
        return static_cast<Vertex>(found - ids.begin());
    }

    void move_depot(Vertex depot) {
        require(source_.depots().size() == 1 && given("depots") == nullptr, "depot", "with several depots");
        for (VehicleType& type : data_.vehicle_types) {
            type.depot = depot;
        }
    }

    void set_max_duration(const std::string& value) {
        require(may_have(data_.problem, Feature::duration_limit), "max_duration",
                "whose routes have no fixed length");
        data_.max_duration = parse_number(value).value_or(infinity);
        if (data_.max_duration == infinity && !has(data_.problem, Feature::windows)) {
            data_.paces = {};
        }
    }

    void set_fleet() {
        const std::string* rule = given("fleet");
        const std::string* vehicles = given("vehicles");
        if (rule != nullptr) {
            data_.fleet = static_cast<FleetRule>(position_of("fleet", *rule, fleet_rule_names));
        } else if (vehicles != nullptr && data_.fleet == FleetRule::free) {
            data_.fleet = FleetRule::at_most;
        }
        if (data_.fleet == FleetRule::free && (vehicles != nullptr || given("depots") != nullptr) &&
            rule != nullptr) {
            throw InputError("fleet=free contradicts a given number of vehicles");
        }
        require(data_.fleet == FleetRule::free || may_have(data_.problem, Feature::limited_fleet),
                vehicles != nullptr ? "vehicles" : "fleet", "whose fleet is free; md-carp's need not be");
        if (vehicles != nullptr) {
            data_.vehicles = std::stoul(*vehicles);
        } else if (data_.fleet != FleetRule::free && data_.vehicles == 0 && given("depots") == nullptr) {
            throw InputError(
                "the file gives no number of vehicles, so this fleet needs the option 'vehicles'");
        }
        if (rule != nullptr && data_.fleet == FleetRule::free) {
            for (VehicleType& type : data_.vehicle_types) {
                type.count = unlimited;
            }
        }
    }

    /// The vehicles take `depot_places` different vertices in turn.
    [[nodiscard]] std::vector<Vertex> drawn_depots() const {
        const std::string* const places_given = given("depot_places");
        const std::string* const seed = given("depot_seed");
        if (places_given == nullptr || given("depots") != nullptr || data_.fleet == FleetRule::free) {
            throw InputError(
                "drawn depots need the option 'depot_places' and a number of vehicles, and exclude the "
                "option 'depots'");
        }
        const std::size_t places = std::stoul(*places_given);
        if (places > std::min(data_.vehicles, data_.vertex_count)) {
            throw InputError(
                fmt::format("option 'depot_places' is {}, but there are {} vehicles and {} vertices", places,
                            data_.vehicles, data_.vertex_count));
        }
        std::vector<Vertex> vertices(data_.vertex_count);
        std::iota(vertices.begin(), vertices.end(), Vertex{0});
        Random(scramble(seed == nullptr ? 1 : std::stoull(*seed)) + places).shuffle(vertices);
        std::vector<Vertex> depots(data_.vehicles);
        for (std::size_t vehicle = 0; vehicle < depots.size(); ++vehicle) {
            depots[vehicle] = vertices[vehicle % places];
        }
        return depots;
    }

    void place_depots(const std::vector<Vertex>& depots) {
        require(has(data_.problem, Feature::roads) && may_have(data_.problem, Feature::several_depots),
                "depots", "but only to md-carp and mcgrp");
        if (given("vehicles") != nullptr && data_.vehicles != depots.size()) {
            throw InputError(fmt::format("option 'depots' names {} vertices for {} vehicles", depots.size(),
                                         data_.vehicles));
        }
        VehicleType vehicle = data_.vehicle_types.front();
        vehicle.count = 1;
        data_.vehicle_types.clear();
        for (const Vertex depot : depots) {
            vehicle.depot = depot;
            const auto same = std::ranges::find(data_.vehicle_types, vehicle.depot, &VehicleType::depot);
            if (same == data_.vehicle_types.end()) {
                data_.vehicle_types.push_back(vehicle);
            } else {
                ++same->count;
            }
        }
        data_.fleet = FleetRule::at_most;
        data_.vehicles = depots.size();
    }

    void set_capacity(const std::string& value) {
        require(std::ranges::all_of(data_.vehicle_types,
                                    [&](const VehicleType& type) { return type.capacity == data_.capacity; }),
                "capacity", "whose vehicles have several");
        const Load capacity = value == automatic ? automatic_capacity() : given_capacity(value);
        for (VehicleType& type : data_.vehicle_types) {
            type.capacity = capacity;
        }
    }

    /// In the file's units. Demands are whole once scaled, so a remainder of the capacity could never be
    /// used.
    [[nodiscard]] Load given_capacity(const std::string& value) const {
        if (data_.vertex_ids.empty() && data_.load_scale == 1) {
            return whole_number("capacity", value, 1, max_load);
        }
        const std::optional<Load> capacity = DecimalLoad::parse(value)->times(data_.load_scale);
        if (!capacity || *capacity < 1) {
            throw InputError(
                fmt::format("option 'capacity' is {}, which is out of range for these demands", value));
        }
        return *capacity;
    }

    /// ceil(D / (K - 0.5)), as in Krushinsky and Van Woensel (2015, section 5).
    [[nodiscard]] Load automatic_capacity() const {
        const Instance so_far(data_);
        if (so_far.most_routes() == unlimited || so_far.most_routes() == 0) {
            throw InputError(
                "the capacity is to follow from the number of vehicles, which is not given: add the option "
                "'vehicles', 'depots' or 'capacity'");
        }
        const auto vehicles = static_cast<Load>(so_far.most_routes());
        return std::max<Load>(1, vehicles_for(2 * so_far.total_demand(), 2 * vehicles - 1));
    }

    const Instance& source_;
    InstanceData data_;
    InstanceOptions options_;
};

}  // namespace

std::string canonical_option(const std::string& name, const std::string& value) {
    if (name == "capacity") {
        if (const std::optional<DecimalLoad> load = DecimalLoad::parse(value); load && load->scale > 1) {
            return load->text();
        }
        return value == automatic ? value : std::to_string(whole_number(name, value, 1, max_load));
    }
    if (name == "depot") {
        return value;
    }
    if (name == "max_duration") {
        const std::optional<double> duration = parse_number(value);
        if (value != "none" && !(duration && *duration >= 0)) {
            throw InputError(fmt::format("option 'max_duration' must be none or a number from 0, not {}",
                                         in_quotes(value)));
        }
        return duration ? fmt::format("{}", *duration) : value;
    }
    if (name == "depot_seed") {
        return std::to_string(whole_number(name, value, 0, largest_depot_seed));
    }
    if (name == "vehicles" || name == "depot_places") {
        return std::to_string(whole_number(name, value, 1, max_vehicles));
    }
    if (name == "depots") {
        return fmt::format("{}", fmt::join(depot_ids(value), ","));
    }
    if (name == "problem") {
        return std::string(to_string(parse_problem(value)));
    }
    if (name == "fleet" || name == "rounding") {
        const auto names = name == "fleet" ? std::span<const std::string_view>(fleet_rule_names)
                                           : std::span<const std::string_view>(rounding_names);
        return std::string(names[position_of(name, value, names)]);
    }
    throw InputError(unknown_name("option", name, option_names()));
}

std::optional<std::string> why_incomplete(const Instance& instance) {
    const std::vector<std::string>& needed = instance.data().needed_options;
    if (needed.empty()) {
        return std::nullopt;
    }
    return fmt::format("{} does not give the {}: add --with {}=..., or \"with\" in a config", instance.name(),
                       fmt::join(needed, " or the "), fmt::join(needed, "=... --with "));
}

const std::vector<std::string>& option_names() {
    static const std::vector<std::string> names{"capacity", "depot",   "depot_places", "depot_seed",
                                                "depots",   "fleet",   "max_duration", "problem",
                                                "rounding", "vehicles"};
    return names;
}

Instance derive_instance(const Instance& instance, const InstanceOptions& options) {
    return Derivation(instance, options).apply();
}

InstanceOptions overriding(InstanceOptions options, const InstanceOptions& convention) {
    const auto fleet = options.find("fleet");
    const bool own_fleet = options.contains("depots") || (fleet != options.end() && fleet->second == "free");
    for (const auto& option : convention) {
        if (!own_fleet || option.first != "vehicles") {
            options.insert(option);
        }
    }
    return options;
}

}  // namespace routebench
