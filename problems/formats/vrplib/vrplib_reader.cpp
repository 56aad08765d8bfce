#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "problems/formats/vrplib/vrplib_entries.hpp"
#include "problems/formats/vrplib/vrplib_format.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// Which entries of a matrix a format lists, row by row. A triangle by columns is the other one by rows.
struct MatrixOrder {
    std::string_view name;
    bool below = false;
    bool diagonal = false;
    bool above = false;
};

constexpr std::array<MatrixOrder, 9> matrix_orders{{{"FULL_MATRIX", true, true, true},
                                                    {"LOWER_ROW", true, false, false},
                                                    {"UPPER_COL", true, false, false},
                                                    {"UPPER_ROW", false, false, true},
                                                    {"LOWER_COL", false, false, true},
                                                    {"LOWER_DIAG_ROW", true, true, false},
                                                    {"UPPER_DIAG_COL", true, true, false},
                                                    {"UPPER_DIAG_ROW", false, true, true},
                                                    {"LOWER_DIAG_COL", false, true, true}}};

class VrplibReader {
public:
    VrplibReader(const TextFile& file, const std::vector<Line>& lines)
        : file_(file), entries_(split_vrplib(file, lines)), last_line_(lines.back().number) {}

    InstanceData read() && {
        data_.notes = entries_.notes;
        if (const VrplibEntry* name = find("NAME")) {
            data_.name = name->value;
        }
        read_problem();
        data_.vertex_count = static_cast<std::size_t>(integer(entry("DIMENSION"), 1, max_nodes));
        read_demands();
        read_distances();
        read_fleet(read_depots());
        if (data_.problem == Problem::cvrp && !data_.distances.is_symmetric()) {
            data_.problem = Problem::acvrp;
            data_.notes.emplace_back("the distances are not symmetric, so the problem is acvrp");
        }
        return std::move(data_);
    }

private:
    [[nodiscard]] const VrplibEntry* find(std::string_view keyword) const {
        const auto found = entries_.by_keyword.find(keyword);
        return found == entries_.by_keyword.end() ? nullptr : &found->second;
    }

    [[nodiscard]] const VrplibEntry& entry(std::string_view keyword) const {
        const VrplibEntry* const found = find(keyword);
        if (found == nullptr) {
            file_.fail(last_line_, fmt::format("the file ends without {}", keyword));
        }
        return *found;
    }

    [[nodiscard]] std::int64_t integer(const VrplibEntry& given, std::int64_t least,
                                       std::int64_t most) const {
        return file_.integer(given.line, given.value, given.keyword, least, most);
    }

    [[noreturn]] void refuse(const VrplibEntry& given, std::string_view supported) const {
        file_.fail(given.line, fmt::format("{} {} is not supported; {} are", given.keyword,
                                           in_quotes(given.value), supported));
    }

    void expect_numbers(const VrplibEntry& section, std::size_t expected, const std::string& why) const {
        if (section.numbers.size() != expected) {
            file_.fail(section.line, fmt::format("{} holds {} numbers, but {} need {}", section.keyword,
                                                 section.numbers.size(), why, expected));
        }
    }

    /// If the rows are one to a line, names the first line that has too many numbers.
    void refuse_long_row(const VrplibEntry& section, std::size_t stride) const {
        const std::vector<Token>& numbers = section.numbers;
        for (std::size_t at = 0;
             at + stride < numbers.size() && numbers[at].line == numbers[at + stride - 1].line;
             at += stride) {
            if (numbers[at].line == numbers[at + stride].line) {
                file_.fail(numbers[at].line,
                           fmt::format("a row of {} has {} numbers, and this line has more; a comma "
                                       "separates numbers, and a point marks decimals",
                                       section.keyword, stride));
            }
        }
    }

    /// For each of `count` numbered things, the `width` values that follow its number.
    [[nodiscard]] std::vector<const Token*> rows(const VrplibEntry& section, std::size_t count,
                                                 std::size_t width, std::string_view what,
                                                 std::size_t first_number) const {
        const std::size_t stride = width + 1;
        if (section.numbers.size() != count * stride) {
            refuse_long_row(section, stride);
            file_.fail(section.line,
                       fmt::format("{} {}s are declared, but {} lists {}{}", count, what, section.keyword,
                                   section.numbers.size() / stride,
                                   section.numbers.size() % stride == 0 ? "" : " and part of another"));
        }
        std::vector<const Token*> values(count);
        for (std::size_t at = 0; at < section.numbers.size(); at += stride) {
            const Token& number = section.numbers[at];
            const std::size_t index = position(number, what, count, first_number);
            if (values[index] != nullptr) {
                file_.fail(number.line, fmt::format("{} {} is listed twice", what, number.word));
            }
            values[index] = &section.numbers[at + 1];
        }
        return values;
    }

    [[nodiscard]] std::size_t position(const Token& number, std::string_view what, std::size_t count,
                                       std::size_t first_number) const {
        const auto first = static_cast<std::int64_t>(first_number);
        return static_cast<std::size_t>(file_.integer(number.line, number.word,
                                                      fmt::format("a {}'s number", what), first,
                                                      first + static_cast<std::int64_t>(count) - 1) -
                                        first);
    }

    [[nodiscard]] std::vector<const Token*> node_rows(const VrplibEntry& section, std::size_t width) const {
        return rows(section, data_.vertex_count, width, "node", data_.first_vertex_number);
    }

    [[nodiscard]] Vertex node(const Token& number) const {
        return position(number, "depot", data_.vertex_count, data_.first_vertex_number);
    }

    void read_problem() {
        static const std::map<std::string, Problem> types{
            {"CVRP", Problem::cvrp},   {"MDVRP", Problem::cvrp}, {"DCVRP", Problem::cvrp},
            {"ACVRP", Problem::acvrp}, {"OVRP", Problem::covrp}, {"COVRP", Problem::covrp},
            {"HFVRP", Problem::hfvrp}, {"HVRP", Problem::hfvrp}};
        data_.problem = find("CAPACITY_SECTION") != nullptr ? Problem::hfvrp : Problem::cvrp;
        if (const VrplibEntry* type = find("TYPE")) {
            const auto found = types.find(upper_case(type->value));
            if (found == types.end()) {
                refuse(*type, "CVRP, ACVRP, OVRP, HFVRP and MDVRP");
            }
            data_.problem = found->second == Problem::cvrp ? data_.problem : found->second;
        }
    }

    /// Nodes count from 1 unless a 0 occurs.
    void read_demands() {
        const VrplibEntry* const coordinates = find("NODE_COORD_SECTION");
        // A file that is cut off among its coordinates is told so, and not that the demands are missing.
        const VrplibEntry& first = coordinates != nullptr ? *coordinates : entry("DEMAND_SECTION");
        const std::size_t width = coordinates != nullptr ? 2 : 1;
        for (std::size_t at = 0; at < first.numbers.size(); at += width + 1) {
            data_.first_vertex_number =
                parse_number(first.numbers[at].word) == 0.0 ? 0 : data_.first_vertex_number;
        }
        if (coordinates != nullptr) {
            read_points(*coordinates);
        }
        for (const Token* demand : node_rows(entry("DEMAND_SECTION"), 1)) {
            data_.demands.push_back(file_.integer(demand->line, demand->word, "a demand", 0, max_load));
        }
    }

    void read_points(const VrplibEntry& section) {
        if (const VrplibEntry* kind = find("NODE_COORD_TYPE");
            kind != nullptr && upper_case(kind->value) == "THREED_COORDS") {
            refuse(*kind, "TWOD_COORDS and NO_COORDS");
        }
        for (const Token* row : node_rows(section, 2)) {
            data_.distances.points.push_back(
                {file_.signed_number(row[0].line, row[0].word, "a coordinate", max_coordinate),
                 file_.signed_number(row[1].line, row[1].word, "a coordinate", max_coordinate)});
        }
    }

    void read_distances() {
        NodeDistances& distances = data_.distances;
        distances.node_count = data_.vertex_count;
        const VrplibEntry& type = entry("EDGE_WEIGHT_TYPE");
        const std::string name = upper_case(type.value);
        const auto* const found = std::ranges::find(metric_names, name == "EXACT_2D" ? "EUC_2D" : name);
        if (found == metric_names.end()) {
            refuse(type, "EXPLICIT, EUC_2D, EXACT_2D, MAN_2D, MAX_2D, CEIL_2D, GEO and ATT");
        }
        distances.metric = static_cast<Metric>(found - metric_names.begin());
        distances.rounded = distances.metric != Metric::matrix && name != "EXACT_2D";
        if (distances.metric == Metric::matrix) {
            read_matrix(entry("EDGE_WEIGHT_SECTION"), entry("EDGE_WEIGHT_FORMAT"));
        } else if (const VrplibEntry* matrix = find("EDGE_WEIGHT_SECTION")) {
            file_.fail(matrix->line, "EDGE_WEIGHT_SECTION contradicts EDGE_WEIGHT_TYPE " + name);
        } else {
            static_cast<void>(entry("NODE_COORD_SECTION"));
        }
    }

    void read_matrix(const VrplibEntry& section, const VrplibEntry& format) {
        const auto* const order =
            std::ranges::find(matrix_orders, upper_case(format.value), &MatrixOrder::name);
        if (order == matrix_orders.end()) {
            refuse(format, "FULL_MATRIX and TSPLIB's eight triangular orders");
        }
        const std::size_t count = data_.vertex_count;
        const bool full = order->below && order->above;
        expect_numbers(section,
                       full ? count * count : count * (count - 1) / 2 + (order->diagonal ? count : 0),
                       fmt::format("{} nodes in {}", count, order->name));
        std::vector<Cost>& matrix = data_.distances.matrix;
        matrix.resize(count * count);
        auto token = section.numbers.begin();
        for (Vertex from = 0; from < count; ++from) {
            for (Vertex to = 0; to < count; ++to) {
                if (from == to) {
                    token += order->diagonal ? 1 : 0;
                } else if (to < from ? order->below : order->above) {
                    const Cost cost = file_.number(token->line, token->word, "a distance", max_cost);
                    ++token;
                    matrix[from * count + to] = cost;
                    matrix[to * count + from] = full ? matrix[to * count + from] : cost;
                }
            }
        }
    }

    std::vector<Vertex> read_depots() {
        const VrplibEntry* const section = find("DEPOT_SECTION");
        if (section == nullptr) {
            if (data_.demands.front() != 0) {
                static_cast<void>(entry("DEPOT_SECTION"));
            }
            data_.notes.emplace_back("there is no DEPOT_SECTION, so the first node is the depot");
            return {0};
        }
        std::vector<Vertex> depots;
        for (const Token& number : section->numbers) {
            if (number.word == "-1" && &number == &section->numbers.back()) {
                break;
            }
            depots.push_back(node(number));
            if (data_.demands[depots.back()] != 0) {
                file_.fail(number.line, fmt::format("the depot {} has a demand", number.word));
            }
        }
        if (depots.empty() || std::set(depots.begin(), depots.end()).size() < depots.size()) {
            file_.fail(section->line, "DEPOT_SECTION must name at least one node, and none twice");
        }
        return depots;
    }

    void read_fleet(const std::vector<Vertex>& depots) {
        if (const VrplibEntry* vehicles = find("VEHICLES")) {
            data_.vehicles = static_cast<std::size_t>(integer(*vehicles, 1, max_vehicles));
            data_.fleet = FleetRule::at_most;
        } else if (const VrplibEntry* comment = find("COMMENT")) {
            data_.vehicles = trucks_in(comment->value);
        }
        if (const VrplibEntry* fleet = find("FLEET")) {
            if (upper_case(fleet->value) != "EXACT") {
                file_.fail(fleet->line, "FLEET can only be EXACT");
            }
            static_cast<void>(entry("VEHICLES"));
            data_.fleet = FleetRule::exact;
        }
        const bool listed = std::ranges::any_of(entries_.by_keyword, [](const auto& given) {
            return given.first == "CAPACITY_SECTION" || given.first.starts_with("VEHICLES_");
        });
        if (listed) {
            read_vehicles(depots);
            return;
        }
        for (const Vertex depot : depots) {
            data_.vehicle_types.push_back(
                {.capacity = integer(entry("CAPACITY"), 1, max_load), .depot = depot});
        }
    }

    /// CVRPLIB's comments say "No of trucks: 5". That limits nothing, but serves the option `fleet`.
    static std::size_t trucks_in(const std::string& comment) {
        const std::string upper = upper_case(comment);
        const std::vector<std::string_view> words = split(upper, " \t,:()");
        const auto found = std::ranges::find(words, "TRUCKS");
        const double count = words.end() - found > 1 ? parse_number(found[1]).value_or(0) : 0;
        return count >= 1 && count <= max_vehicles ? static_cast<std::size_t>(count) : 0;
    }

    /// Sections with a row for each vehicle. Vehicles that are alike become one type.
    void read_vehicles(const std::vector<Vertex>& depots) {
        const auto count = static_cast<std::size_t>(integer(entry("VEHICLES"), 1, max_vehicles));
        const auto column = [&](std::string_view keyword, bool needed) {
            const VrplibEntry* const section = needed ? &entry(keyword) : find(keyword);
            return section == nullptr ? std::vector<const Token*>() : rows(*section, count, 1, "vehicle", 1);
        };
        const std::vector<const Token*> capacities = column("CAPACITY_SECTION", find("CAPACITY") == nullptr);
        const std::vector<const Token*> fixed = column("VEHICLES_FIXED_COST_SECTION", false);
        const std::vector<const Token*> unit = column("VEHICLES_UNIT_DISTANCE_COST_SECTION", false);
        const std::vector<const Token*> homes = column("VEHICLES_DEPOT_SECTION", depots.size() > 1);
        std::map<std::tuple<Load, Cost, Cost, Vertex>, std::size_t> type_of;
        for (std::size_t index = 0; index < count; ++index) {
            const auto cost = [&](const std::vector<const Token*>& costs, Cost usual) {
                return costs.empty()
                           ? usual
                           : file_.number(costs[index]->line, costs[index]->word, "a cost", max_cost);
            };
            const Load capacity = capacities.empty()
                                      ? integer(entry("CAPACITY"), 1, max_load)
                                      : file_.integer(capacities[index]->line, capacities[index]->word,
                                                      "a capacity", 1, max_load);
            const VehicleType type{capacity, cost(fixed, 0), cost(unit, 1), 0,
                                   homes.empty() ? depots.front() : node(*homes[index])};
            const auto [known, is_new] =
                type_of.emplace(std::tuple(capacity, type.fixed_cost, type.unit_cost, type.depot),
                                data_.vehicle_types.size());
            if (is_new) {
                data_.vehicle_types.push_back(type);
            }
            ++data_.vehicle_types[known->second].count;
            data_.listed_vehicles.push_back(known->second);
        }
        std::set<Vertex> used;
        std::ranges::transform(data_.vehicle_types, std::inserter(used, used.end()), &VehicleType::depot);
        for (const Vertex depot : depots) {
            if (!used.contains(depot)) {
                data_.vehicle_types.push_back(
                    {.capacity = data_.vehicle_types.front().capacity, .count = 0, .depot = depot});
            }
        }
        if (data_.problem != Problem::covrp && !(fixed.empty() && unit.empty() && capacities.empty())) {
            data_.problem = Problem::hfvrp;
        }
    }

    const TextFile& file_;
    VrplibEntries entries_;
    std::size_t last_line_;
    InstanceData data_;
};

}  // namespace

bool looks_like_vrplib(const std::vector<Line>& lines) {
    return std::ranges::any_of(lines, [](const Line& line) {
        const std::string keyword = vrplib_keyword(line);
        return keyword == "DIMENSION" || keyword == "EDGE_WEIGHT_TYPE" || keyword == "DEMAND_SECTION" ||
               keyword == "NODE_COORD_SECTION";
    });
}

InstanceData read_vrplib(const TextFile& file, const std::vector<Line>& lines) {
    return VrplibReader(file, lines).read();
}

}  // namespace routebench
