#include "problems/formats/solutions/route_lines.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "problems/formats/listed_vehicles.hpp"
#include "problems/formats/solutions/service_index.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view between_visits = " \t,;";

/// A route's line, cut at its colon.
struct RouteLine {
    std::size_t line = 0;
    /// The k of "Route #k", or 0.
    std::size_t number = 0;
    std::optional<std::size_t> vehicle_type{};
    std::string_view visits{};

    [[nodiscard]] bool is_empty() const {
        return visits.find_first_not_of(between_visits) == std::string::npos;
    }
};

/// Drops separators from the start of `rest`, and says whether anything is left.
bool skip_separators(std::string_view& rest) {
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(between_visits)));
    return !rest.empty();
}

/// Takes a word, or an id in double quotes, from the start of `rest`, which must not be empty.
std::string take_word(std::string_view& rest) {
    std::size_t end = rest.find_first_of(" \t,;()", 1);
    const bool is_quoted = rest.front() == '"';
    if (is_quoted) {
        for (end = rest.find('"', 1); end < rest.size() - 1 && rest[end + 1] == '"';) {
            end = rest.find('"', end + 2);
        }
    }
    std::string word =
        is_quoted ? replace_all(rest.substr(1, end - 1), "\"\"", "\"") : std::string(rest.substr(0, end));
    rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + (is_quoted ? 1 : 0));
    return word;
}

class RouteLineReader {
public:
    RouteLineReader(const TextFile& file, const Instance& instance, VertexNames names, SolutionFile& read)
        : file_(file), instance_(instance), services_(instance), read_(read) {
        const std::vector<std::string>& ids = instance.data().vertex_ids;
        for (Vertex vertex = 0; names == VertexNames::own_ids && vertex < ids.size(); ++vertex) {
            vertex_by_id_.emplace(ids[vertex], vertex);
        }
    }

    void read(const std::vector<const Line*>& lines) {
        std::vector<RouteLine> routes(lines.size());
        std::ranges::transform(lines, routes.begin(), [&](const Line* line) { return cut(*line); });
        assign_vehicles(routes);
        counts_depots_ = counts_depots(routes);
        if (counts_depots_) {
            read_.notes.emplace_back(
                "the customers are taken to count from 0 with the depots, as PyVRP's do");
        }
        for (const RouteLine& route : routes) {
            read_.solution.routes.push_back(
                {instance_.has(Feature::points) ? read_customers(route) : read_edges(route),
                 route.vehicle_type.value_or(0)});
        }
    }

private:
    [[nodiscard]] RouteLine cut(const Line& line) const {
        const std::string_view text = line.text;
        const std::size_t colon = text.find(':');
        if (colon == std::string::npos) {
            file_.fail(line.number, "expected a colon after the route's number");
        }
        RouteLine route{.line = line.number, .visits = text.substr(colon + 1)};
        const std::string heading = upper_case(text.substr(0, colon));
        const std::vector<std::string_view> words = split(heading, " \t#()=,");
        if (const double number = words.size() > 1 ? parse_number(words[1]).value_or(0) : 0;
            number >= 1 && number <= max_edges) {
            route.number = static_cast<std::size_t>(number);
        }
        if (const auto type = std::ranges::find(words, "TYPE"); words.end() - type > 1) {
            route.vehicle_type =
                static_cast<std::size_t>(file_.integer(line.number, type[1], "the vehicle type", 1,
                                                       std::ssize(instance_.vehicle_types())) -
                                         1);
        }
        return route;
    }

    /// Where no route names its type, route k may be vehicle k. Routes 1 to r that all serve something need
    /// not be, since many programs number only the vehicles that they use.
    void assign_vehicles(std::vector<RouteLine>& routes) {
        const auto unassigned = std::ranges::find_if(
            routes, [](const RouteLine& route) { return !route.vehicle_type && !route.is_empty(); });
        if (instance_.vehicle_types().size() == 1 || unassigned == routes.end()) {
            return;
        }
        const std::vector<std::size_t> vehicles = listed_vehicles(instance_);
        std::set<std::size_t> numbers;
        const bool are_vehicles = std::ranges::all_of(routes, [&](const RouteLine& route) {
            return !route.vehicle_type && route.number >= 1 && route.number <= vehicles.size() &&
                   numbers.insert(route.number).second;
        });
        if (!are_vehicles || (routes.size() < vehicles.size() && *numbers.rbegin() == routes.size() &&
                              std::ranges::none_of(routes, &RouteLine::is_empty))) {
            file_.fail(unassigned->line,
                       fmt::format("the instance has {} vehicle types, so a route must name its own, as in "
                                   "'Route #1 (type 2): ...', or each of the {} vehicles must have a route",
                                   instance_.vehicle_types().size(), vehicles.size()));
        }
        for (RouteLine& route : routes) {
            route.vehicle_type = vehicles[route.number - 1];
        }
        read_.notes.emplace_back("no route names its type, so route k is taken to be vehicle k");
    }

    /// Whether the numbers can only be positions among all nodes, of which several are depots.
    [[nodiscard]] bool counts_depots(const std::vector<RouteLine>& routes) const {
        if (!instance_.has(Feature::points) || instance_.depots().size() == 1 || !vertex_by_id_.empty()) {
            return false;
        }
        bool exceeds_customers = false;
        for (const RouteLine& route : routes) {
            for (const std::string_view word : split(route.visits, between_visits)) {
                const double number = parse_number(word).value_or(-1);
                if (number < 0 || number > max_nodes || service_at(static_cast<Vertex>(number)) == no_index) {
                    return false;
                }
                exceeds_customers =
                    exceeds_customers || number > static_cast<double>(instance_.service_count());
            }
        }
        return exceeds_customers;
    }

    [[nodiscard]] ServiceId service_at(Vertex node) const {
        const std::vector<Vertex>& customers = instance_.customers();
        const auto found = std::ranges::lower_bound(customers, node);
        return found != customers.end() && *found == node ? static_cast<ServiceId>(found - customers.begin())
                                                          : no_index;
    }

    [[nodiscard]] std::size_t number(const RouteLine& route, std::string_view word, std::string_view what,
                                     std::int64_t least = 0) const {
        return static_cast<std::size_t>(file_.integer(route.line, word, what, least, max_edges));
    }

    /// Out of range if there is none.
    [[nodiscard]] Vertex vertex(const RouteLine& route, const std::string& word) const {
        if (vertex_by_id_.empty()) {
            return number(route, word, "a vertex") - instance_.data().first_vertex_number;
        }
        const auto found = vertex_by_id_.find(word);
        return found == vertex_by_id_.end() ? no_index : found->second;
    }

    std::vector<Visit> read_customers(const RouteLine& route) {
        std::vector<Visit> visits;
        for (std::string_view rest = route.visits; skip_separators(rest);) {
            const std::string word = take_word(rest);
            const ServiceId service = !vertex_by_id_.empty() ? service_at(vertex(route, word))
                                      : counts_depots_       ? service_at(number(route, word, "a customer"))
                                                             : number(route, word, "a customer") - 1;
            if (service < instance_.service_count()) {
                visits.push_back({service});
                continue;
            }
            read_.faults.push_back(fmt::format(
                "line {}: there is no customer {}{}", route.line, word,
                vertex_by_id_.empty()
                    ? fmt::format(": they count from 1 to {}, without the depot", instance_.service_count())
                    : ""));
        }
        return visits;
    }

    /// Takes "(from,to)" or "(from,to,copy)" from the start of `rest`.
    [[nodiscard]] std::vector<std::string> take_edge(const RouteLine& route, std::string_view& rest) const {
        const std::string_view start = rest;
        std::vector<std::string> words;
        rest.remove_prefix(1);
        while (words.size() <= 3 && skip_separators(rest) && rest.front() != ')') {
            words.push_back(take_word(rest));
        }
        if (start.front() != '(' || rest.empty() || words.size() < 2 || words.size() > 3) {
            file_.fail(route.line, "expected a served edge such as (3,7), found " + in_quotes(start));
        }
        rest.remove_prefix(1);
        return words;
    }

    std::vector<Visit> read_edges(const RouteLine& route) {
        std::vector<Visit> visits;
        for (std::string_view rest = route.visits; skip_separators(rest);) {
            const std::vector<std::string> words = take_edge(route, rest);
            const Vertex from = vertex(route, words[0]);
            const Vertex to = vertex(route, words[1]);
            const std::size_t copy =
                words.size() == 3 ? number(route, words[2], "a parallel edge's number", 1) : 1;
            if (const std::span<const ServiceId> parallel = services_.between(from, to);
                copy <= parallel.size()) {
                visits.push_back(services_.leaving(parallel[copy - 1], from));
            } else {
                read_.faults.push_back(fmt::format("line {}: ({},{}{}) {}", route.line, words[0], words[1],
                                                   copy == 1 ? "" : ',' + words[2],
                                                   services_.why_missing(from, to)));
            }
        }
        return visits;
    }

    const TextFile& file_;
    const Instance& instance_;
    ServiceIndex services_;
    SolutionFile& read_;
    /// Empty if the file has numbers.
    std::map<std::string, Vertex> vertex_by_id_;
    bool counts_depots_ = false;
};

}  // namespace

void read_route_lines(const TextFile& file, const std::vector<const Line*>& lines, const Instance& instance,
                      VertexNames names, SolutionFile& read) {
    RouteLineReader(file, instance, names, read).read(lines);
}

}  // namespace routebench
