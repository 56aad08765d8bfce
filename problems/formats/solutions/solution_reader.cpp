#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "problems/formats/solution_format.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

using Ends = std::pair<std::size_t, std::size_t>;
/// The required edges that may be served from one vertex to another, in the file's order.
using ServicesByEnds = std::map<Ends, std::vector<ServiceId>>;

ServicesByEnds services_by_ends(const Instance& instance) {
    ServicesByEnds services;
    for (ServiceId service = 0; service < instance.network().required_edges().size(); ++service) {
        const Edge& edge = instance.network().edge(service);
        services[{instance.number_of(edge.from), instance.number_of(edge.to)}].push_back(service);
        if (!edge.one_way && edge.from != edge.to) {
            services[{instance.number_of(edge.to), instance.number_of(edge.from)}].push_back(service);
        }
    }
    return services;
}

std::string to_text(const WrittenVisit& visit) {
    if (visit.customer > 0) {
        return std::to_string(visit.customer);
    }
    return visit.copy == 1 ? fmt::format("({},{})", visit.from, visit.to)
                           : fmt::format("({},{},{})", visit.from, visit.to, visit.copy);
}

constexpr std::string_view between_visits = " \t,;";

std::vector<WrittenVisit> read_visits(const TextFile& file, const Line& line, std::string_view rest) {
    std::vector<WrittenVisit> visits;
    while (rest.find_first_not_of(between_visits) != std::string_view::npos) {
        rest.remove_prefix(rest.find_first_not_of(between_visits));
        const std::size_t close = rest.find(')');
        const std::vector<std::string_view> words = split(rest.substr(1, close - 1), between_visits);
        if (rest.front() != '(' || close == std::string_view::npos || words.size() < 2 || words.size() > 3) {
            file.fail(line.number, "expected a served edge such as (3,7), found " + in_quotes(rest));
        }
        const auto read = [&](std::size_t index, std::string_view what, std::int64_t least) {
            return static_cast<std::size_t>(file.integer(line.number, words[index], what, least, max_edges));
        };
        visits.push_back({read(0, "a vertex", 0), read(1, "a vertex", 0),
                          words.size() == 3 ? read(2, "a parallel edge's number", 1) : 1});
        rest.remove_prefix(close + 1);
    }
    return visits;
}

class RouteReader {
public:
    RouteReader(const TextFile& file, const Instance& instance, std::vector<std::string>& faults)
        : file_(file), instance_(instance), services_(services_by_ends(instance)), faults_(faults) {}

    Route read(const Line& line) {
        const std::string_view text = line.text;
        const std::size_t colon = text.find(':');
        if (colon == std::string::npos) {
            file_.fail(line.number, "expected a colon after the route's number");
        }
        Route route{is_node_routing(instance_.problem()) ? read_customers(line, text.substr(colon + 1))
                                                         : read_edges(line, text.substr(colon + 1))};
        const std::string heading = upper_case(text.substr(0, colon));
        const std::vector<std::string_view> words = split(heading, " \t#()=,");
        const auto types = static_cast<std::int64_t>(instance_.vehicle_types().size());
        if (const auto type = std::ranges::find(words, "TYPE"); words.end() - type > 1) {
            route.vehicle_type = static_cast<std::size_t>(
                file_.integer(line.number, type[1], "the vehicle type", 1, types) - 1);
        } else if (types > 1 && !route.visits.empty()) {
            file_.fail(line.number,
                       fmt::format("the instance has {} vehicle types, so a route must name its own, as in "
                                   "'Route #1 (type 2): ...'",
                                   types));
        }
        return route;
    }

private:
    std::vector<Visit> read_customers(const Line& line, std::string_view text) {
        std::vector<Visit> visits;
        for (const std::string_view word : split(text, between_visits)) {
            const auto customer =
                static_cast<std::size_t>(file_.integer(line.number, word, "a customer", 0, max_edges));
            if (customer < 1 || customer > instance_.service_count()) {
                faults_.push_back(fmt::format(
                    "line {}: there is no customer {}: they count from 1 to {}, without the depot",
                    line.number, customer, instance_.service_count()));
            } else {
                visits.push_back({customer - 1});
            }
        }
        return visits;
    }

    std::vector<Visit> read_edges(const Line& line, std::string_view text) {
        std::vector<Visit> visits;
        for (const WrittenVisit& visit : read_visits(file_, line, text)) {
            const auto found = services_.find({visit.from, visit.to});
            if (found == services_.end() || visit.copy > found->second.size()) {
                const bool wrong_way = found == services_.end() && services_.contains({visit.to, visit.from});
                faults_.push_back(
                    fmt::format("line {}: {} {}", line.number, to_text(visit),
                                wrong_way ? "goes against a one-way street" : "is not a required edge"));
                continue;
            }
            const ServiceId service = found->second[visit.copy - 1];
            visits.push_back(
                {service, instance_.number_of(instance_.network().edge(service).from) != visit.from});
        }
        return visits;
    }

    const TextFile& file_;
    const Instance& instance_;
    ServicesByEnds services_;
    std::vector<std::string>& faults_;
};

}  // namespace

WrittenRoutes to_written(const Instance& instance, const Solution& solution) {
    const ServicesByEnds services = services_by_ends(instance);
    WrittenRoutes routes;
    for (const Route& route : solution.routes) {
        routes.emplace_back();
        for (const Visit& visit : route.visits) {
            if (is_node_routing(instance.problem())) {
                const std::size_t node = instance.number_of(instance.customers()[visit.service]);
                routes.back().push_back({node, node, 1, visit.service + 1});
                continue;
            }
            const Edge& edge = instance.network().edge(visit.service);
            const std::size_t from = instance.number_of(visit.reversed ? edge.to : edge.from);
            const std::size_t to = instance.number_of(visit.reversed ? edge.from : edge.to);
            const std::vector<ServiceId>& parallel = services.at({from, to});
            const auto earlier = std::ranges::lower_bound(parallel, visit.service) - parallel.begin();
            routes.back().push_back({from, to, static_cast<std::size_t>(earlier) + 1});
        }
    }
    return routes;
}

std::vector<std::size_t> written_vehicle_types(const Instance& instance, const Solution& solution) {
    std::vector<std::size_t> types(instance.vehicle_types().size() > 1 ? solution.routes.size() : 0);
    for (std::size_t index = 0; index < types.size(); ++index) {
        types[index] = solution.routes[index].vehicle_type + 1;
    }
    return types;
}

std::string write_solution(const WrittenRoutes& routes, Cost cost,
                           const std::vector<std::size_t>& vehicle_types) {
    std::string text;
    for (std::size_t index = 0; index < routes.size(); ++index) {
        text += fmt::format("Route #{}{}:", index + 1,
                            vehicle_types.empty() ? "" : fmt::format(" (type {})", vehicle_types.at(index)));
        for (const WrittenVisit& visit : routes[index]) {
            text += ' ' + to_text(visit);
        }
        text += '\n';
    }
    return text + fmt::format("Cost {}\n", cost);
}

SolutionFile read_solution(const TextFile& file, const Instance& instance) {
    const std::vector<Line> lines = file.lines();
    SolutionFile read;
    RouteReader routes(file, instance, read.faults);
    for (const Line& line : lines) {
        const std::string upper = upper_case(line.text);
        const std::vector<std::string_view> words = split(upper, " \t:#=");
        const std::string_view keyword = words.empty() ? "" : words.front();
        // A first line such as "Total cost: 50" makes a claim, which must not go unchecked.
        const bool claims = std::ranges::count(words, "COST") > 0 && parse_number(words.back());
        const bool may_be_title = &line == &lines.front() && lines.size() > 1 && !claims;
        const bool has_number = words.size() == 2 && parse_number(words[1]);
        if (keyword == "ROUTE" &&
            !(may_be_title && line.text.find_first_of(":#(0123456789") == std::string::npos)) {
            read.solution.routes.push_back(routes.read(line));
        } else if (keyword == "COST" && words.size() == 2 && !read.claimed_cost &&
                   (has_number || !may_be_title)) {
            read.claimed_cost = file.number(line.number, words[1], "the cost", max_cost * max_edges);
        } else if (!is_comment(line) && !may_be_title && !(keyword == "TIME" && has_number)) {
            file.fail(line.number, "expected 'Route #k: ...' or one 'Cost c', found " + in_quotes(line.text));
        }
    }
    if (read.solution.routes.empty() && !read.claimed_cost) {
        file.fail(0, "holds neither a route nor a cost");
    }
    return read;
}

}  // namespace routebench
