#include "analysis/claims/figure_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/tables/cell_value.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

bool compares_ratios(const ClaimSpec& claim) {
    return claim.tested && claim.vocabulary.is_time(claim.subject.value);
}

std::string aggregate_name(Aggregate kind) {
    return replace_all(aggregate_names().at(static_cast<std::size_t>(kind)), "-", " ");
}

std::string instances_text(std::size_t count) {
    return fmt::format("{} instance{}", count, count == 1 ? "" : "s");
}

std::string with_unit(const std::string& number, const std::string& unit) {
    return number + (unit.empty() || unit == "%" ? "" : " ") + unit;
}

std::string range_text(ValueRange value, std::optional<int> digits, const std::string& unit) {
    const auto end = [&](double number, Censoring censoring) {
        const bool is_whole = std::abs(number - std::round(number)) < 1e-9;
        return with_unit(
            number_text(number, digits.value_or(is_whole ? 0 : decimals_for(number, 3)), censoring), unit);
    };
    if (value.is_point()) {
        return end(value.least, Censoring::none);
    }
    std::vector<std::string> ends;
    if (std::isfinite(value.least) && value.least != 0) {
        ends.push_back(end(value.least, Censoring::lower_bound));
    }
    if (std::isfinite(value.most)) {
        ends.push_back(end(value.most, Censoring::upper_bound));
    }
    return ends.empty() ? "unknown" : fmt::format("{}", fmt::join(ends, " and "));
}

/// Whatever tells this side from the other.
std::string side_name(const ClaimSide& side, const ClaimSide& other) {
    if (!side.name.empty()) {
        return side.name;
    }
    if (side.solver != other.solver && !side.solver.empty()) {
        return side.solver;
    }
    if (side.where_text != other.where_text) {
        return side.where_text.empty() ? "all" : '(' + replace_all(side.where_text, "instance.", "") + ')';
    }
    if (side.instances.names != other.instances.names) {
        return side.instances.names.empty() ? "all"
                                            : fmt::format("{}", fmt::join(side.instances.names, ", "));
    }
    return side.value_text.find(' ') == std::string::npos ? side.value_text : '(' + side.value_text + ')';
}

/// Only the values that are known; of pairs, those that are known on both sides.
ComparedSides finished_part(const ComparedSides& sides) {
    ComparedSides part{.paired = sides.paired};
    const auto keep = [&](const std::vector<Evidence>& own, const std::vector<Evidence>& other,
                          std::vector<Evidence>& kept) {
        for (std::size_t index = 0; index < own.size(); ++index) {
            if (own[index].value.is_point() && (!sides.paired || other[index].value.is_point())) {
                kept.push_back(own[index]);
            }
        }
    };
    keep(sides.first, sides.second, part.first);
    keep(sides.second, sides.first, part.second);
    return part;
}

std::string values_text(const ClaimSpec& claim, const ClaimSide& other, const ComparedSides& sides) {
    const std::string first = side_name(claim.subject, other);
    const std::string second = side_name(other, claim.subject);
    if (compares_ratios(claim)) {
        const ValueRange ratio = ratio_of(claim, sides);
        return fmt::format("{} / {} {}{} (geometric mean)", first, second, ratio.is_point() ? "= " : "",
                           range_text(ratio, claim.digits, ""));
    }
    const auto text = [&](const std::vector<Evidence>& side) {
        return range_text(aggregate_of(side, claim.aggregate, claim.shift), claim.digits, claim.unit);
    };
    return fmt::format("{}: {}, {}: {} ({})", first, text(sides.first), second, text(sides.second),
                       aggregate_name(claim.aggregate));
}

std::string order_counts(const ComparedSides& sides) {
    constexpr std::array words{"lower", "higher", "equal", "open"};
    std::array<std::size_t, words.size()> counts{};
    for (std::size_t pair = 0; pair < sides.first.size(); ++pair) {
        const ValueRange first = sides.first[pair].value;
        const ValueRange second = sides.second[pair].value;
        ++counts.at(is_clearly_below(first.most, second.least)   ? 0
                    : is_clearly_below(second.most, first.least) ? 1
                    : first.is_point() && second.is_point()      ? 2
                                                                 : 3);
    }
    std::vector<std::string> parts;
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
        if (counts.at(kind) > 0) {
            parts.push_back(fmt::format("{} on {}", words.at(kind), counts.at(kind)));
        }
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

std::string claimed_factor(const ClaimSpec& claim) {
    constexpr std::array wordings{"at least {} times lower", "at least {} times higher",
                                  "at most {} times as high", "at most {} times lower",
                                  "within a factor of {}"};
    return claim.factor == 1
               ? ""
               : "; claimed " + fmt::format(fmt::runtime(wordings.at(static_cast<std::size_t>(claim.order))),
                                            claim.factor);
}

}  // namespace

ValueRange ratio_of(const ClaimSpec& claim, const ComparedSides& sides) {
    const Aggregate kind = compares_ratios(claim) ? Aggregate::geometric_mean : claim.aggregate;
    const ValueRange first = aggregate_of(sides.first, kind, claim.shift);
    const ValueRange second = aggregate_of(sides.second, kind, claim.shift);
    if (first.least < 0 || second.least < 0 || second.most == 0) {
        return {};
    }
    return {first.least / second.most, second.least == 0 ? infinity : first.most / second.least};
}

std::string threshold_figure(const ClaimSpec& claim, std::span<const Evidence> evidence) {
    const auto text = [&](std::span<const Evidence> part) {
        return range_text(aggregate_of(part, claim.aggregate, claim.shift), claim.digits, claim.unit);
    };
    std::string figure = fmt::format("{} {} on {}", aggregate_name(claim.aggregate), text(evidence),
                                     instances_text(evidence.size()));
    figure.front() = upper_case(figure).front();
    const std::vector<Evidence> finished = finished_part({{evidence.begin(), evidence.end()}}).first;
    if (finished.size() < evidence.size()) {
        figure += finished.empty() ? ", none finished"
                                   : fmt::format(" ({} on the {} finished)", text(finished), finished.size());
    }
    const auto threshold = [&](double value) { return with_unit(fmt::format("{}", value), claim.unit); };
    if (claim.at_least && claim.at_most) {
        return fmt::format("{}; claimed {} to {}.", figure, threshold(*claim.at_least),
                           threshold(*claim.at_most));
    }
    return fmt::format("{}; claimed at {} {}.", figure, claim.at_least ? "least" : "most",
                       threshold(claim.at_least.value_or(claim.at_most.value_or(0))));
}

std::string comparison_figure(const ClaimSpec& claim, const ClaimSide& other, const ComparedSides& sides,
                              std::optional<double> p) {
    // With unfinished runs on both sides the whole gives no bound, so the figure is that of the finished
    // part.
    const ComparedSides finished = finished_part(sides);
    const ValueRange ratio = ratio_of(claim, sides);
    const bool partial =
        ratio.least <= 0 && ratio.most == infinity && !finished.first.empty() && !finished.second.empty() &&
        finished.first.size() + finished.second.size() < sides.first.size() + sides.second.size();
    const ComparedSides& shown = partial ? finished : sides;
    std::string figure =
        fmt::format("{} on {}{}{}{}", values_text(claim, other, shown), partial ? "the " : "",
                    sides.paired ? "" : fmt::format("{} and ", shown.first.size()),
                    instances_text(shown.second.size()), partial ? " that both finished" : "");
    figure += sides.paired ? "; " + order_counts(sides) : "";
    figure += claimed_factor(claim);
    return figure + (p ? fmt::format("; p = {:.2g}.", *p) : ".");
}

}  // namespace routebench
