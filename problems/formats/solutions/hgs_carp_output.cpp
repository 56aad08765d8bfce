#include <algorithm>
#include <cctype>
#include <numeric>

#include <fmt/format.h>

#include "problems/formats/solutions/program_outputs.hpp"
#include "problems/formats/solutions/service_index.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

bool is_hgs_route(const Line& line) {
    return std::isdigit(static_cast<unsigned char>(line.text.front())) != 0 &&
           upper_case(line.text).find("(D") != std::string::npos;
}

class HgsRouteReader {
public:
    HgsRouteReader(const TextFile& file, const Instance& instance, std::vector<std::string>& faults)
        : file_(file),
          instance_(instance),
          services_(instance),
          order_(instance.service_count()),
          faults_(faults) {
        std::iota(order_.begin(), order_.end(), ServiceId{0});
        std::ranges::stable_sort(order_, {}, [&](ServiceId service) {
            const Edge& edge = instance.network().edge(service);
            return std::pair(!edge.is_vertex, edge.one_way);
        });
    }

    Route read(const Line& line) {
        constexpr std::size_t leading_numbers = 6;
        constexpr std::size_t words_in_a_visit = 4;
        const std::string upper = upper_case(line.text);
        const std::vector<std::string_view> words = split(upper, " \t(),");
        const auto number = [&](std::size_t at, std::string_view what) {
            return static_cast<std::size_t>(file_.integer(line.number, words[at], what, 0, max_edges));
        };
        if (words.size() < leading_numbers + 2 * words_in_a_visit ||
            words.size() != leading_numbers + words_in_a_visit * number(5, "the number of visits")) {
            file_.fail(line.number,
                       "expected a route of HGS-CARP: six numbers, the last of which counts the visits that "
                       "follow, each such as (S 12,5,11)");
        }
        if (number(1, "the day") != 1) {
            file_.fail(line.number, "a plan for several days is not supported");
        }
        Route route;
        for (std::size_t at = leading_numbers; at < words.size(); at += words_in_a_visit) {
            const bool is_end = at == leading_numbers || at + words_in_a_visit == words.size();
            if (words[at] != (is_end ? "D" : "S")) {
                file_.fail(line.number, "a route must have a depot (D) at each end and services (S) between");
            }
            const Vertex from = number(at + 2, "a vertex") - instance_.data().first_vertex_number;
            const Vertex to = number(at + 3, "a vertex") - instance_.data().first_vertex_number;
            if (is_end) {
                route.vehicle_type = type_at(line, from);
            } else {
                add_visit(line, number(at + 1, "a service's number"), from, to, route);
            }
        }
        return route;
    }

private:
    [[nodiscard]] std::size_t type_at(const Line& line, Vertex depot) const {
        const std::vector<VehicleType>& types = instance_.vehicle_types();
        const auto found = std::ranges::find(types, depot, &VehicleType::depot);
        if (found == types.end()) {
            file_.fail(line.number,
                       fmt::format("the instance has no depot at vertex {}", instance_.number_of(depot)));
        }
        return static_cast<std::size_t>(found - types.begin());
    }

    /// The ends decide, and among parallel edges the number does.
    void add_visit(const Line& line, std::size_t number, Vertex from, Vertex to, Route& route) {
        const std::span<const ServiceId> parallel = services_.between(from, to);
        if (parallel.empty()) {
            faults_.push_back(fmt::format("line {}: ({},{}) {}", line.number, instance_.number_of(from),
                                          instance_.number_of(to), services_.why_missing(from, to)));
            return;
        }
        const std::size_t position = number - depot_count_;
        const bool fits = position < order_.size() && std::ranges::binary_search(parallel, order_[position]);
        route.visits.push_back(services_.leaving(fits ? order_[position] : parallel.front(), from));
    }

    const TextFile& file_;
    const Instance& instance_;
    ServiceIndex services_;
    /// HGS-CARP numbers the depots from 0, and then the required vertices, edges and arcs.
    std::size_t depot_count_ = instance_.depots().size();
    std::vector<ServiceId> order_;
    std::vector<std::string>& faults_;
};

}  // namespace

bool looks_like_hgs_carp(const std::vector<Line>& lines) {
    return std::ranges::any_of(lines, is_hgs_route);
}

SolutionFile read_hgs_carp(const TextFile& file, const std::vector<Line>& lines, const Instance& instance) {
    if (!instance.has(Feature::roads)) {
        file.fail(0, "this is HGS-CARP's output, which serves streets, and the instance has customers");
    }
    SolutionFile read;
    HgsRouteReader routes(file, instance, read.faults);
    std::vector<const Line*> header;
    for (const Line& line : lines) {
        if (is_hgs_route(line)) {
            read.solution.routes.push_back(routes.read(line));
        } else if (read.solution.routes.empty() && parse_number(line.text)) {
            header.push_back(&line);
        } else if (!is_comment(line)) {
            file.fail(line.number, "expected a route of HGS-CARP, found " + in_quotes(line.text));
        }
    }
    if (header.size() < 2) {
        file.fail(lines.front().number, "expected the cost and the number of routes, each on a line");
    }
    read.claimed_cost = file.number(header[0]->number, header[0]->text, "the cost", max_cost * max_edges);
    const std::int64_t declared =
        file.integer(header[1]->number, header[1]->text, "the number of routes", 0, max_edges);
    if (declared != std::ssize(read.solution.routes)) {
        file.fail(header[1]->number, fmt::format("{} routes are declared, but {} are listed", declared,
                                                 read.solution.routes.size()));
    }
    return read;
}

}  // namespace routebench
