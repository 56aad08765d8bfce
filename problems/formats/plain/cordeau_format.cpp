#include "problems/formats/plain/cordeau_format.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "problems/formats/node_times.hpp"
#include "problems/formats/plain/number_rows.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// What the first number of a file stands for.
struct CordeauType {
    /// If not, the one depot is the first node.
    bool has_several_depots = false;
    bool has_windows = false;
    std::string_view unmodelled{};
};

constexpr std::string_view several_days = "plans for several days";
constexpr std::string_view site_dependence = "customers that only some vehicles may serve";
constexpr std::array<CordeauType, 8> cordeau_types{{{false, false},
                                                    {false, false, several_days},
                                                    {true, false},
                                                    {false, false, site_dependence},
                                                    {false, true},
                                                    {false, true, several_days},
                                                    {true, true},
                                                    {false, true, site_dependence}}};

class CordeauReader {
public:
    CordeauReader(const TextFile& file, const std::vector<Line>& lines)
        : file_(file), rows_(number_rows(file, lines, data_.notes)) {}

    InstanceData read() && {
        const std::size_t line = rows_.front().line;
        const std::size_t number =
            header(0, "the type of Cordeau's format", 0, std::ssize(cordeau_types) - 1);
        type_ = cordeau_types.at(number);
        if (!type_.unmodelled.empty()) {
            file_.fail(line, fmt::format("type {} of Cordeau's format is not supported: we do not model {}",
                                         number, type_.unmodelled));
        }
        customers_ = header(2, "the number of customers", 0, max_nodes - 1);
        const std::size_t depots =
            header(3, "the number of depots", 1, type_.has_several_depots ? max_nodes : 1);
        const std::size_t first_node = std::min(1 + depots, rows_.size());
        data_.first_vertex_number = type_.has_several_depots ? 1 : 0;
        const double limit = read_fleets(std::span(rows_).subspan(1, first_node - 1));
        for (const NumberRow& row : std::span(rows_).subspan(first_node)) {
            read_node(row);
        }
        if (data_.vertex_count != customers_ + depots) {
            file_.fail(line, fmt::format("{} customers and {} depots are declared, but {} nodes are listed",
                                         customers_, depots, data_.vertex_count));
        }
        limit_route_duration(data_, limit);
        refuse_late_departures(file_, rows_[1].line, data_);
        const bool is_mixed = std::ranges::any_of(data_.vehicle_types, [&](const VehicleType& type) {
            return type.capacity != data_.vehicle_types.front().capacity;
        });
        data_.problem = type_.has_windows ? Problem::vrptw
                        : is_mixed        ? Problem::hfvrp
                        : depots > 1      ? Problem::mdvrp
                                          : Problem::cvrp;
        return std::move(data_);
    }

private:
    [[nodiscard]] std::size_t header(std::size_t at, std::string_view what, std::int64_t least,
                                     std::int64_t most) const {
        return static_cast<std::size_t>(
            file_.integer(rows_.front().line, rows_.front().words[at], what, least, most));
    }

    /// Returns the limit on a route's duration.
    double read_fleets(std::span<const NumberRow> rows) {
        const auto vehicles =
            static_cast<std::int64_t>(header(1, "the number of vehicles at a depot", 1, max_vehicles));
        std::optional<double> limit;
        for (const NumberRow& row : rows) {
            expect_layout(file_, row, "duration capacity");
            const double duration = file_.number(row.line, row.words[0], "the duration of a route", max_cost);
            if (limit.value_or(duration) != duration) {
                file_.fail(row.line,
                           "a different limit on a route's duration for each depot is not supported");
            }
            limit = duration;
            data_.vehicle_types.push_back(
                {.capacity = file_.integer(row.line, row.words[1], "a capacity", 1, max_load),
                 .count = vehicle_count(vehicles, customers_),
                 .depot = type_.has_several_depots ? customers_ + data_.vehicle_types.size() : 0});
        }
        return limit.value_or(0);
    }

    /// "number x y service demand", perhaps the frequency and the counted list of visit patterns, and any
    /// window.
    void read_node(const NumberRow& row) {
        constexpr std::size_t leading = 5;
        const std::size_t size =
            row.words.size() - std::min<std::size_t>(row.words.size(), type_.has_windows ? 2 : 0);
        const bool has_patterns = size >= leading + 2 && parse_number(row.words[leading + 1]) ==
                                                             static_cast<double>(size - leading - 2);
        if (size != leading && !has_patterns) {
            file_.fail(row.line, fmt::format("expected 'number x y service demand frequency count', so many "
                                             "patterns{}, found {} values",
                                             type_.has_windows ? " and a window" : "", row.words.size()));
        }
        const bool is_customer =
            type_.has_several_depots ? data_.vertex_count < customers_ : data_.vertex_count > 0;
        if (has_patterns && is_customer) {
            check_patterns(row, size - leading - 2);
        }
        expect_next_node(file_, row, data_);
        add_node(file_, row, 1, 4, data_);
        data_.service_times.push_back(file_.number(row.line, row.words[3], "a service time", max_cost));
        if (type_.has_windows) {
            data_.windows.push_back(read_node_window(file_, row.line, row.words[size], row.words[size + 1]));
        }
    }

    /// With several depots, a pattern names a depot that may serve the customer.
    void check_patterns(const NumberRow& row, std::size_t patterns) const {
        if (file_.integer(row.line, row.words[5], "a frequency", 0, max_edges) > 1) {
            file_.fail(row.line, "a customer that is visited more than once is not supported");
        }
        if (patterns > 0 && patterns < data_.vehicle_types.size()) {
            file_.fail(row.line, "a customer that only some depots may serve is not supported");
        }
    }

    const TextFile& file_;
    InstanceData data_;
    std::vector<NumberRow> rows_;
    CordeauType type_;
    std::size_t customers_ = 0;
};

/// The vehicles at each depot.
std::size_t vehicles_at_a_depot(const Instance& instance) {
    return std::min(instance.vehicle_types().front().count, instance.most_routes());
}

std::string_view cordeau_loss(const Instance& instance) {
    const InstanceData& data = instance.data();
    const std::vector<VehicleType>& types = instance.vehicle_types();
    if (data.distances.metric != Metric::euclidean || data.distances.rounded || data.distances.truncated) {
        return "distances other than Euclidean ones with rounding=none";
    }
    const std::size_t each = vehicles_at_a_depot(instance);
    const bool is_even =
        types.size() == instance.depots().size() && each > 0 && data.fleet != FleetRule::exact &&
        std::ranges::all_of(types,
                            [&](const VehicleType& type) { return type.count == types.front().count; }) &&
        instance.most_routes() == (each == unlimited ? unlimited : each * types.size());
    return is_even ? pace_loss(instance) : "a fleet other than the same number of vehicles at each depot";
}

}  // namespace

const FormatScope cordeau_scope{
    "Cordeau's format",
    {Feature::points, Feature::several_depots, Feature::limited_fleet, Feature::duration_limit},
    cordeau_loss};

bool looks_like_cordeau(const std::vector<Line>& lines) {
    return row_widths(lines, 2) == std::vector<std::size_t>{4, 2};
}

InstanceData read_cordeau(const TextFile& file, const std::vector<Line>& lines) {
    return CordeauReader(file, lines).read();
}

std::string write_cordeau(const Instance& instance) {
    cordeau_scope.require(instance);
    const InstanceData& data = instance.data();
    const std::vector<Vertex> depots = instance.depots();
    std::string text = fmt::format(
        "2 {} {} {}\n", std::clamp<std::size_t>(instance.service_count(), 1, vehicles_at_a_depot(instance)),
        instance.service_count(), depots.size());
    // Each pattern is the bit of one depot. Where there are too many for that, the list is empty.
    constexpr std::size_t most_bits = 31;
    const std::size_t listed = depots.size() <= most_bits ? depots.size() : 0;
    std::string patterns = fmt::format("1 {}", listed);
    for (std::size_t depot = 0; depot < depots.size(); ++depot) {
        text += fmt::format("{} {}\n", instance.has(Feature::duration_limit) ? data.max_duration : 0,
                            data.capacity);
        patterns += depot < listed ? fmt::format(" {}", 1U << depot) : "";
    }
    std::size_t number = 0;
    for (const std::vector<Vertex>* nodes : {&instance.customers(), &depots}) {
        for (const Vertex node : *nodes) {
            text += fmt::format("{} {} {} {} {} {}\n", ++number, data.distances.points[node].x,
                                data.distances.points[node].y, service_time_at(data, node),
                                data.demands[node], nodes == &depots ? "0 0" : patterns);
        }
    }
    return text;
}

}  // namespace routebench
