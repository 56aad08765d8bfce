#pragma once

#include <optional>
#include <span>
#include <string>

#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// A value of one solver's runs on some of the instances.
struct ClaimSide {
    /// A full label. Empty where the value is a fact about the instances.
    std::string solver{};
    Formula value;
    std::string value_text{};
    InstanceFilter instances{};
    std::string where_text{};
    Unfinished unfinished = Unfinished::blank;
    /// What the figure calls it. By default, whatever tells it from the other side.
    std::string name{};
};

/// How the first side is claimed to stand to the second.
enum class ClaimedOrder { lower, higher, no_higher, no_lower, same };

/// A conclusion that runs can bear out or contradict. docs/claims.md explains the keys.
struct ClaimSpec {
    std::string text{};
    std::string section{};
    Vocabulary vocabulary{};
    ClaimSide subject;
    std::optional<Formula> finished_if{};
    Aggregate aggregate = Aggregate::mean;
    double shift = 10;
    /// By default, three significant digits are shown.
    std::optional<int> digits{};
    std::string unit{};

    /// A claim has one or both thresholds, or else `than`.
    std::optional<double> at_least{};
    std::optional<double> at_most{};

    std::optional<ClaimSide> than{};
    ClaimedOrder order = ClaimedOrder::lower;
    double factor = 1;
    /// It is claimed of each instance, and not of their aggregate.
    bool every = false;
    /// A rank test decides, and not the aggregates.
    bool tested = false;
    double level = 0.05;
};

const Shape& claim_shape();

/// `tables` are those whose names it may borrow. Throws InputError with the line of the first fault.
ClaimSpec read_claim_spec(const JsonNode& node, const SpecContext& context,
                          std::span<const TableSpec> tables);

}  // namespace routebench
