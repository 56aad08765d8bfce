#include "harness/run/progress_channel.hpp"

#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "problems/checking/checker.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// The first field of a line.
enum class Message : char {
    lower_bound = 'L',
    root_bound = 'R',
    solution = 'X',
    stats = 'S',
    trace = 'T',
    outcome = 'E'
};

/// Starts a route, and is followed by its vehicle type. Visits are numbers: twice the service, plus 1 if
/// reversed.
constexpr char new_route = 'r';
constexpr std::size_t most_faults_shown = 5;

std::string one_field(std::string_view text) {
    return replace_all(replace_all(text, "\t", " "), "\n", " ");
}

std::string line_of(Message message, const Measures& measures) {
    std::string line{static_cast<char>(message)};
    for (const Measure& measure : measures) {
        fmt::format_to(std::back_inserter(line), "\t{}\t{}", one_field(measure.name), measure.value);
    }
    return line;
}

/// Measures that are not finite are left out: JSON has no way to write them.
void read_measures(const std::vector<std::string_view>& fields, NamedNumbers& numbers) {
    for (std::size_t name = 1; name + 1 < fields.size(); name += 2) {
        if (const std::optional<double> value = parse_number(fields[name + 1])) {
            numbers[std::string(fields[name])] = *value;
        }
    }
}

/// Keeps every second item, from the first.
template <typename Item>
void halve(std::vector<Item>& items) {
    for (std::size_t kept = 1; kept < items.size() / 2; ++kept) {
        items[kept] = std::move(items[2 * kept]);
    }
    items.resize(items.size() / 2);
}

/// An LP's value may pass the optimum by its solver's tolerances, but by no more.
bool exceeds(const std::optional<Cost>& bound, Cost cost) {
    return bound && *bound > cost + 1e-4 + 1e-9 * cost;
}

}  // namespace

void ProgressWriter::send(std::string line) const {
    line += '\n';
    if (!write_all(descriptor_, line)) {
        // Nobody is listening any more.
        ::_exit(EXIT_FAILURE);
    }
}

void ProgressWriter::lower_bound(Cost bound) {
    send(fmt::format("{}\t{}", static_cast<char>(Message::lower_bound), bound));
}

void ProgressWriter::root_bound(Cost bound) {
    send(fmt::format("{}\t{}", static_cast<char>(Message::root_bound), bound));
}

void ProgressWriter::solution(const Solution& solution, Cost cost) {
    std::string line =
        fmt::format("{}\t{}\t{:.6f}", static_cast<char>(Message::solution), cost, watch_.seconds());
    for (const Route& route : solution.routes) {
        line += fmt::format("\t{}{}", new_route, std::min<std::size_t>(route.vehicle_type, max_vehicles));
        for (const Visit& visit : route.visits) {
            line += fmt::format(
                "\t{}", 2 * std::min<std::size_t>(visit.service, max_edges) + (visit.reversed ? 1 : 0));
        }
    }
    send(std::move(line));
}

void ProgressWriter::stats(const Measures& measures) {
    send(line_of(Message::stats, measures));
}

void ProgressWriter::trace(const Measures& measures) {
    send(line_of(Message::trace, measures) + fmt::format("\tseconds\t{:.6f}", watch_.seconds()));
}

void ProgressWriter::finish(const Outcome& outcome) {
    send(fmt::format("{}\t{}\t{}\t{}", static_cast<char>(Message::outcome), watch_.seconds(),
                     to_string(outcome.status), one_field(outcome.message)));
}

void ProgressReader::receive(std::string_view bytes) {
    for (std::size_t end = bytes.find('\n'); end != std::string_view::npos; end = bytes.find('\n')) {
        read_line(unread_.append(bytes.substr(0, end)));
        unread_.clear();
        bytes.remove_prefix(end + 1);
    }
    unread_ += bytes;
}

void ProgressReader::read_line(std::string_view line) {
    const std::vector<std::string_view> fields = split(line, "\t");
    if (fields.size() < 2) {
        return;
    }
    switch (static_cast<Message>(line.front())) {
        case Message::lower_bound:
            record_.lower_bound = std::max(record_.lower_bound, parse_number(fields[1]));
            break;
        case Message::root_bound:
            record_.root_bound = parse_number(fields[1]);
            break;
        case Message::solution:
            read_solution(fields);
            break;
        case Message::stats:
            read_measures(fields, record_.stats);
            break;
        case Message::trace:
            add_trace_point(fields);
            break;
        case Message::outcome:
            finished_ = true;
            record_.seconds = parse_number(fields[1]).value_or(0);
            record_.status = parse_status(std::string(fields.at(2)));
            record_.message = fields.size() > 3 ? fields[3] : "";
            break;
    }
}

void ProgressReader::read_solution(const std::vector<std::string_view>& fields) {
    Solution solution;
    for (const std::string_view field : std::span(fields).subspan(3)) {
        if (field.front() == new_route) {
            solution.routes.push_back(
                {.vehicle_type = static_cast<std::size_t>(parse_number(field.substr(1)).value_or(0))});
        } else {
            const auto visit = static_cast<std::size_t>(parse_number(field).value_or(0));
            solution.routes.back().visits.push_back({visit / 2, visit % 2 == 1});
        }
    }
    Verdict verdict = check_solution(instance_, solution, parse_number(fields[1]).value_or(infinity));
    if (!verdict.accepted()) {
        verdict.faults.resize(std::min(verdict.faults.size(), most_faults_shown));
        rejection_ = fmt::format("{}", fmt::join(verdict.faults, "; "));
    } else if (verdict.cost < record_.upper_bound.value_or(infinity)) {
        record_.upper_bound = verdict.cost;
        record_.routes = to_written(instance_, solution);
        record_.vehicle_types = written_vehicle_types(instance_, solution);
        add_improvement(record_.improvements, {parse_number(fields[2]).value_or(0), verdict.cost});
    }
}

void ProgressReader::add_improvement(std::vector<Improvement>& improvements, const Improvement& improvement) {
    if (improvements.size() == most_improvements) {
        halve(improvements);
    }
    improvements.push_back(improvement);
}

void ProgressReader::add_trace_point(const std::vector<std::string_view>& fields) {
    if (fields[1] == unchecked_cost_measure) {
        NamedNumbers point;
        read_measures(fields, point);
        const Cost cost = point.emplace(unchecked_cost_measure, infinity).first->second;
        std::vector<Improvement>& costs = record_.unchecked_costs;
        if (cost < (costs.empty() ? infinity : costs.back().cost)) {
            add_improvement(costs, {point.contains("at") ? point["at"] : point["seconds"], cost});
        }
        return;
    }
    if (trace_points_seen_++ % trace_stride_ != 0) {
        return;
    }
    std::vector<NamedNumbers>& trace = record_.trace;
    if (trace.size() == most_trace_points) {
        halve(trace);
        trace_stride_ *= 2;
    }
    read_measures(fields, trace.emplace_back());
}

std::optional<std::string> ProgressReader::contradiction() const {
    const Status status = record_.status;
    if (!record_.upper_bound) {
        const bool needs_solution = status == Status::optimal || status == Status::feasible;
        return needs_solution ? std::optional(fmt::format("the solver says '{}' but gave no solution",
                                                          to_string(status)))
                              : std::nullopt;
    }
    if (status == Status::infeasible) {
        return "the solver says 'infeasible' but gave a solution";
    }
    if (exceeds(record_.lower_bound, *record_.upper_bound) ||
        exceeds(record_.root_bound, *record_.upper_bound)) {
        return fmt::format("the solver's bound is above the cost {} of its own solution",
                           *record_.upper_bound);
    }
    return std::nullopt;
}

Record ProgressReader::conclude(const Outcome& ending, double seconds) {
    if (!finished_) {
        record_.status = ending.status;
        record_.message = ending.message;
        record_.seconds = seconds;
    }
    for (std::optional<Cost>* bound : {&record_.lower_bound, &record_.root_bound}) {
        if (bounds_are_rounded_ && *bound && record_.upper_bound &&
            matches_claim(*record_.upper_bound, **bound)) {
            *bound = std::min(*bound, record_.upper_bound);
        }
    }
    if (const std::optional<std::string> fault = rejection_ ? rejection_ : contradiction()) {
        record_.status = Status::rejected;
        record_.message = *fault;
    }
    if (record_.status == Status::rejected) {
        // Nothing that the checker cannot confirm is believed any more.
        record_.lower_bound.reset();
        record_.root_bound.reset();
    }
    return std::move(record_);
}

}  // namespace routebench
