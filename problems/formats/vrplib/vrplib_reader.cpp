#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "problems/formats/node_times.hpp"
#include "problems/formats/vrplib/vrplib_file.hpp"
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

/// A TYPE that we do not model, by a part of its name.
constexpr auto unmodelled_types = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"TSP", "a tour without demands; give it as a CVRP with one vehicle"},
    {"PD", "pickups and deliveries"},
    {"VRPB", "backhauls"},
    {"PCVRP", "optional customers with prizes"},
    {"MTVRP", "several trips for one vehicle"},
    {"SDVRP", "split deliveries, or customers that only some vehicles may serve"},
    {"GVRP", "client groups"},
    {"CLUVRP", "client groups"},
    {"CCVRP", "the sum of arrival times as the cost"},
    {"RCTVRP", "a limit on a route's risk"},
    {"EVRP", "batteries and charging stations"},
});

class VrplibReader {
public:
    VrplibReader(const TextFile& file, const std::vector<Line>& lines) : file_(file), vrplib_(file, lines) {}

    InstanceData read() && {
        data_.notes = vrplib_.notes();
        if (const VrplibEntry* name = find("NAME")) {
            data_.name = name->value;
        }
        data_.problem = stated_problem();
        data_.vertex_count = static_cast<std::size_t>(vrplib_.integer("DIMENSION", 1, max_nodes));
        read_demands();
        read_distances();
        const std::vector<Vertex> depots = read_depots();
        if (read_vrplib_fleet(vrplib_, depots, data_) && !may_have(data_.problem, Feature::several_types) &&
            !has(data_.problem, Feature::open_routes)) {
            data_.problem = Problem::hfvrp;
        }
        read_times(depots);
        if (data_.problem == Problem::cvrp && !data_.distances.is_symmetric()) {
            data_.problem = Problem::acvrp;
            data_.notes.emplace_back("the distances are not symmetric, so the problem is acvrp");
        }
        return std::move(data_);
    }

private:
    [[nodiscard]] const VrplibEntry* find(std::string_view keyword) const { return vrplib_.find(keyword); }
    [[nodiscard]] const VrplibEntry& entry(std::string_view keyword) const { return vrplib_.entry(keyword); }

    [[nodiscard]] std::vector<const Token*> node_rows(const VrplibEntry& section, std::size_t width) const {
        return vrplib_.rows(section, data_.vertex_count, width, "node", data_.first_vertex_number);
    }

    /// MDVRP is a cvrp with several depots, so that every solver of the cvrp is offered it.
    [[nodiscard]] Problem stated_problem() const {
        using enum Problem;
        static const std::map<std::string, Problem> types{
            {"CVRP", cvrp},   {"VRP", cvrp},    {"MDVRP", cvrp},   {"DCVRP", cvrp},
            {"ACVRP", acvrp}, {"OVRP", covrp},  {"COVRP", covrp},  {"HFVRP", hfvrp},
            {"HVRP", hfvrp},  {"VRPTW", vrptw}, {"CVRPTW", vrptw}, {"MDVRPTW", vrptw}};
        const VrplibEntry* const type = find("TYPE");
        const std::string name = type == nullptr ? "CVRP" : upper_case(type->value);
        if (const auto found = types.find(name); found != types.end()) {
            if (has(found->second, Feature::windows)) {
                static_cast<void>(entry("TIME_WINDOW_SECTION"));
            }
            const bool has_windows = find("TIME_WINDOW_SECTION") != nullptr;
            return has_windows && !has(found->second, Feature::open_routes) ? vrptw : found->second;
        }
        for (const auto& [part, meaning] : unmodelled_types) {
            if (name.find(part) != std::string::npos) {
                file_.fail(type->line,
                           fmt::format("TYPE {} is not supported: we do not model {}", name, meaning));
            }
        }
        vrplib_.refuse(*type, "CVRP, ACVRP, OVRP, HFVRP, MDVRP and VRPTW");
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
            vrplib_.refuse(*kind, "TWOD_COORDS and NO_COORDS");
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
        const double scale = vrplib_.number_or_zero("SCALE");
        distances.truncated = name == "FLOOR_2D" && scale == 10;
        const bool is_exact = name == "EXACT_2D";
        const auto* const found =
            std::ranges::find(metric_names, is_exact || distances.truncated ? "EUC_2D" : name);
        if (found == metric_names.end()) {
            vrplib_.refuse(
                type,
                "EXPLICIT, EUC_2D, EXACT_2D, MAN_2D, MAX_2D, CEIL_2D, GEO, ATT, GREAT_CIRCLE, and FLOOR_2D "
                "with SCALE 10,");
        }
        distances.metric = static_cast<Metric>(found - metric_names.begin());
        distances.rounded = distances.metric != Metric::matrix && distances.metric != Metric::great_circle &&
                            !is_exact && !distances.truncated;
        if (scale != 0 && scale != 1) {
            pass_over_scale(is_exact || distances.truncated);
        }
        if (distances.metric == Metric::matrix) {
            read_matrix(entry("EDGE_WEIGHT_SECTION"), entry("EDGE_WEIGHT_FORMAT"));
        } else if (const VrplibEntry* matrix = find("EDGE_WEIGHT_SECTION")) {
            file_.fail(matrix->line, "EDGE_WEIGHT_SECTION contradicts EDGE_WEIGHT_TYPE " + name);
        } else {
            static_cast<void>(entry("NODE_COORD_SECTION"));
        }
    }

    /// LKH-3 multiplies distances by SCALE to keep their decimals in whole numbers, which we need not.
    void pass_over_scale(bool keeps_decimals) {
        const VrplibEntry& scale = entry("SCALE");
        if (!keeps_decimals) {
            file_.fail(scale.line,
                       "SCALE is a factor on distances, which we read only with EDGE_WEIGHT_TYPE EXACT_2D or "
                       "FLOOR_2D; "
                       "remove it, and choose the decimals with the option rounding");
        }
        data_.notes.push_back(
            fmt::format("SCALE {} is a factor on distances, and costs are given without it", scale.value));
    }

    void read_matrix(const VrplibEntry& section, const VrplibEntry& format) {
        const auto* const order =
            std::ranges::find(matrix_orders, upper_case(format.value), &MatrixOrder::name);
        if (order == matrix_orders.end()) {
            vrplib_.refuse(format, "FULL_MATRIX and TSPLIB's eight triangular orders");
        }
        const std::size_t count = data_.vertex_count;
        const bool full = order->below && order->above;
        vrplib_.expect_numbers(section,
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
            depots.push_back(vrplib_.depot(number, data_));
            if (data_.demands[depots.back()] != 0) {
                file_.fail(number.line, fmt::format("the depot {} has a demand", number.word));
            }
        }
        if (depots.empty() || std::set(depots.begin(), depots.end()).size() < depots.size()) {
            file_.fail(section->line, "DEPOT_SECTION must name at least one node, and none twice");
        }
        return depots;
    }

    void read_service_times(const std::vector<Vertex>& depots) {
        data_.service_times.assign(data_.vertex_count, vrplib_.number_or_zero("SERVICE_TIME"));
        for (const Vertex depot : depots) {
            data_.service_times[depot] = 0;
        }
        const VrplibEntry* const section = find("SERVICE_TIME_SECTION");
        if (section == nullptr) {
            return;
        }
        if (vrplib_.number_or_zero("SERVICE_TIME") > 0) {
            file_.fail(section->line, "SERVICE_TIME_SECTION contradicts SERVICE_TIME");
        }
        std::ranges::transform(node_rows(*section, 1), data_.service_times.begin(), [&](const Token* time) {
            return file_.number(time->line, time->word, "a service time", max_cost);
        });
    }

    /// DISTANCE includes the service times, as in CVRPLIB's CMT files. PyVRP's VEHICLES_MAX_DISTANCE does
    /// not.
    void read_times(const std::vector<Vertex>& depots) {
        read_service_times(depots);
        if (const VrplibEntry* section = find("TIME_WINDOW_SECTION")) {
            for (const Token* row : node_rows(*section, 2)) {
                data_.windows.push_back(read_node_window(file_, row[0].line, row[0].word, row[1].word));
            }
        }
        const VrplibEntry* tightest = nullptr;
        double limit = 0;
        for (const std::string_view keyword :
             {"DISTANCE", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE"}) {
            const double value = vrplib_.number_or_zero(keyword);
            if (value > 0 && keyword == "VEHICLES_MAX_DISTANCE" &&
                std::ranges::max(data_.service_times) > 0) {
                file_.fail(entry(keyword).line,
                           "a limit on a route's length that leaves out the service times is not supported");
            }
            if (value > 0 && (tightest == nullptr || value < limit)) {
                tightest = find(keyword);
                limit = value;
            }
        }
        limit_route_duration(data_, limit);
        if (tightest != nullptr) {
            refuse_late_departures(file_, tightest->line, data_);
        }
    }

    const TextFile& file_;
    VrplibFile vrplib_;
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
