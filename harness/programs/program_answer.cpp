#include "harness/programs/program_answer.hpp"

#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "problems/checking/checker.hpp"
#include "problems/formats/json_solution.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr double largest_number = std::numeric_limits<double>::max();
constexpr std::size_t most_unchecked_costs = 1000;

/// A word without digits, such as "inf" or "-", says that there is no value yet. Throws InputError.
std::optional<double> number_in(const Pattern& pattern, std::string_view line) {
    const std::string group = pattern.find_in(line).value_or("");
    const std::optional<double> number =
        parse_number(trim(std::string_view(group).substr(0, group.find_last_not_of(",;.") + 1)));
    if (!number && group.find_first_of("0123456789") != std::string::npos) {
        throw InputError(fmt::format("a pattern found {} in the line {}, and that is not a number",
                                     in_quotes(group), in_quotes(line)));
    }
    return number;
}

/// The route's customers, counted from 1 instead.
std::string renumbered(std::string_view visits, std::int64_t first_customer) {
    const std::size_t start = visits.find(':') + 1;
    std::string text(visits.substr(0, start));
    for (const std::string_view word : split(visits.substr(start), " \t,;")) {
        const std::optional<double> number = parse_number(word);
        text += number ? fmt::format(" {}", *number + static_cast<double>(1 - first_customer))
                       : fmt::format(" {}", word);
    }
    return text;
}

}  // namespace

void ProgramAnswer::read_line(const OutputPatterns& patterns, std::string_view line) {
    for (const auto& [name, pattern] : patterns.stats) {
        report_stat(name, pattern.find_in(line).value_or(""));
    }
    read_claims(patterns, line);
}

void ProgramAnswer::read_log(const OutputPatterns& patterns, const TextFile& file) {
    for (const Line& line : file.lines()) {
        read_claims(patterns, line.text);
    }
}

void ProgramAnswer::read_route(std::string visits, std::int64_t first_customer) {
    if (first_customer != 1 && instance_.has(Feature::points)) {
        visits = renumbered(visits, first_customer);
    }
    const bool has_heading = visits.find(':') != std::string::npos;
    const SolutionFile read =
        read_solution(TextFile("a printed route", (has_heading ? "Route " : "Route: ") + visits), instance_);
    if (!read.faults.empty()) {
        throw InputError("a printed route, " + read.faults.front());
    }
    for (const Route& route : read.solution.routes) {
        if (!route.visits.empty()) {
            printed_.solution.routes.push_back(route);
            printed_visits_ += route.visits.size();
        }
    }
    if (printed_visits_ >= instance_.service_count()) {
        printed_visits_ = 0;
        report(std::exchange(printed_, {}));
    }
}

void ProgramAnswer::read_progress(const Pattern& pattern, std::string_view line) {
    const std::optional<Cost> cost = number_before_punctuation(
        (pattern.has_group("cost") ? pattern.find_in(line, "cost") : pattern.find_in(line)).value_or(""));
    if (!cost || *cost < 0) {
        return;
    }
    const std::optional<std::string> stated =
        pattern.has_group("seconds") ? pattern.find_in(line, "seconds") : std::nullopt;
    const double seconds = number_before_punctuation(stated.value_or("")).value_or(clock_.seconds());
    auto later = unchecked_.upper_bound(seconds);
    if (later != unchecked_.begin() && std::prev(later)->second <= *cost) {
        return;
    }
    unchecked_[seconds] = *cost;
    while (later != unchecked_.end() && later->second >= *cost) {
        later = unchecked_.erase(later);
    }
}

std::vector<Improvement> ProgramAnswer::unchecked_costs() const {
    const std::size_t stride = 1 + unchecked_.size() / most_unchecked_costs;
    std::vector<Improvement> costs;
    std::size_t index = 0;
    for (const auto& [seconds, cost] : unchecked_) {
        if (index % stride == 0 || index + 1 == unchecked_.size()) {
            costs.push_back({seconds, cost});
        }
        ++index;
    }
    return costs;
}

bool ProgramAnswer::backs(Cost cost, Cost claimed) const {
    const double last_digit = std::pow(10.0, std::floor(std::log10(std::abs(claimed))) + 1 - cost_digits_);
    return matches_claim(cost, claimed) || (cost_digits_ > 0 && std::abs(cost - claimed) <= last_digit);
}

void ProgramAnswer::read_claims(const OutputPatterns& patterns, std::string_view line) {
    for (const Pattern& pattern : patterns.progress) {
        read_progress(pattern, line);
    }
    if (std::optional<std::string> visits = patterns.route.find_in(line)) {
        read_route(std::move(*visits), patterns.first_customer);
    }
    if (const std::optional<Cost> cost = number_in(patterns.cost, line)) {
        claimed_cost_ = cost;
    }
    if (const std::optional<Cost> bound = number_in(patterns.lower_bound, line)) {
        report_bound(*bound);
    }
    if (patterns.optimal.find_in(line)) {
        claimed_status_ = Status::optimal;
    }
    if (patterns.infeasible.find_in(line)) {
        claimed_status_ = Status::infeasible;
    }
}

void ProgramAnswer::read_file(const TextFile& file) {
    if (holds_json(file)) {
        read_json(JsonNode::parse(file));
    } else if (!file.lines().empty()) {
        report(read_solution(file, instance_));
    }
}

void ProgramAnswer::read_json(const JsonNode& answer) {
    const SolutionFile file = read_json_solution(answer, instance_);
    if (!file.solution.routes.empty()) {
        report(file);
    } else if (file.claimed_cost) {
        claimed_cost_ = file.claimed_cost;
    }
    if (const JsonNode* bound = answer.find_value("root_bound")) {
        progress_.root_bound(bound->number(-largest_number, largest_number));
    }
    if (const JsonNode* bound = answer.find_value("lower_bound")) {
        report_bound(bound->number(-largest_number, largest_number));
    }
    if (const JsonNode* stats = answer.find_value("stats")) {
        for (const JsonNode& stat : stats->members()) {
            if (!stat.is_object() && !stat.is_list() && !stat.is_null()) {
                report_stat(stat.key(), stat.scalar());
            }
        }
    }
    if (const JsonNode* status = answer.find_value("status")) {
        claimed_status_ = static_cast<Status>(status->choice({status_names.begin(), status_names.end()}));
    }
}

void ProgramAnswer::report(const SolutionFile& file) {
    if (!file.faults.empty()) {
        throw InputError(file.faults.front());
    }
    // The harness has the checker look again, and words its faults.
    const Verdict verdict = check_solution(instance_, file.solution);
    if (may_be_truncated_ && !verdict.accepted()) {
        return;
    }
    const Cost cost = verdict.cost;
    const Cost claimed = file.claimed_cost.value_or(cost);
    progress_.solution(file.solution, may_be_truncated_ || backs(cost, claimed) ? cost : claimed);
    last_cost_ = cost;
    best_cost_ = std::min(cost, best_cost_.value_or(infinity));
}

void ProgramAnswer::report_stat(std::string_view name, std::string_view text) {
    if (const std::optional<double> value = number_before_punctuation(text)) {
        progress_.stats({{name, *value}});
    }
}

void ProgramAnswer::report_bound(Cost bound) {
    if (bound > bound_.value_or(-infinity)) {
        bound_ = bound;
        progress_.lower_bound(bound);
        progress_.trace({{"lower_bound", bound}});
    }
}

std::optional<Status> ProgramAnswer::conclude() {
    if (printed_visits_ > 0) {
        report(printed_);
    }
    if (claimed_cost_ && !(last_cost_ && best_cost_)) {
        throw AnswerRejected(fmt::format("it claims the cost {}, but gave no routes", *claimed_cost_));
    }
    if (claimed_cost_ && last_cost_ && best_cost_ && !backs(*best_cost_, *claimed_cost_) &&
        !backs(*last_cost_, *claimed_cost_)) {
        throw AnswerRejected(
            fmt::format("the routes cost {}, not the claimed {}", *best_cost_, *claimed_cost_));
    }
    if (claimed_status_ == Status::optimal && best_cost_ && !bound_) {
        report_bound(*best_cost_);
    }
    if (claimed_status_ == Status::bound && !bound_) {
        throw AnswerRejected("it says 'bound', but gave no lower bound");
    }
    if (claimed_status_ || best_cost_) {
        return claimed_status_.value_or(Status::feasible);
    }
    return bound_ ? std::optional(Status::bound) : std::nullopt;
}

}  // namespace routebench
