#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/records/record.hpp"

namespace routebench {

struct InstanceEntry {
    /// As its runs' records have it.
    InstanceIdentity identity{};
    /// The catalog's family, or what the config calls its group.
    std::string family{};
    /// The catalog's name for these bytes, or for the file that a stand-in replaces. Empty for a user's own
    /// file.
    std::string public_name{};
    /// How many instances the catalog has in the family.
    std::size_t family_size = 0;
    std::optional<Cost> best_known{};
    /// The options that its catalog entry implies.
    InstanceOptions convention{};
    /// The cheapest solution among the experiment's records.
    std::optional<Cost> best_found{};
    /// The highest lower bound in the catalog's lists.
    std::optional<Cost> best_lower_bound{};

    /// What primal gaps are measured against: the lower of the best known and the best found.
    [[nodiscard]] std::optional<Cost> reference_cost() const;
    /// By how many percent a cost is above the best known, or without one, above the best found.
    [[nodiscard]] std::optional<double> gap_of(std::optional<Cost> cost) const;
    /// " a=1 b=2" for the options that go beyond the convention, or nothing.
    [[nodiscard]] std::string suffix() const;
    /// Its row in a file of published figures: the catalog's name and suffix(). Empty for a user's own file.
    [[nodiscard]] std::string published_key() const {
        return public_name.empty() ? "" : public_name + suffix();
    }
    /// Its name and suffix().
    [[nodiscard]] std::string label() const;
    /// Whether figures published for `public_name` are about this very instance.
    [[nodiscard]] bool is_public() const {
        return !public_name.empty() && !identity.stand_in && identity.options == convention;
    }
};

struct SolverEntry {
    /// The config's label, which all points of an axis share.
    std::string label{};
    /// The axes' values, as "smoothing=0.8". Empty without an axis.
    std::string variant{};
    /// "paper" or "tuned", followed by ", changed" if the config overrides one of the preset's choices. Empty
    /// for a solver without presets.
    std::string preset{};
    /// If it has another than the experiment's.
    std::optional<double> time_limit{};

    [[nodiscard]] std::string full_label() const { return variant.empty() ? label : label + ' ' + variant; }
    [[nodiscard]] bool is_called(const std::string& name) const {
        return name == label || name == full_label();
    }
};

/// An experiment's matrix of instances, solvers and seeds, and the records that there are so far.
struct Results {
    std::vector<InstanceEntry> instances{};
    std::vector<SolverEntry> solvers{};
    std::vector<std::uint64_t> seeds{};
    Limits limits{};
    /// By index(). Null for a run that has not been made.
    std::vector<std::shared_ptr<const Record>> records{};
    /// Of the runs without a record: those that the config gave up on, and those that it does not ask for.
    std::set<std::size_t> given_up{};
    std::set<std::size_t> not_planned{};

    [[nodiscard]] std::size_t index(std::size_t instance, std::size_t solver, std::size_t seed) const {
        return (instance * solvers.size() + solver) * seeds.size() + seed;
    }

    [[nodiscard]] double time_limit_of(std::size_t solver) const {
        return solvers[solver].time_limit.value_or(limits.seconds);
    }

    /// The positions of the solvers with these labels, in their order; without labels, all.
    [[nodiscard]] std::vector<std::size_t> solvers_called(const std::vector<std::string>& labels) const;
    /// The position of the solver with this full label, unless the command line has left it out.
    [[nodiscard]] std::optional<std::size_t> solver_labelled(const std::string& full_label) const;

    struct Position {
        std::size_t instance = 0;
        std::size_t solver = 0;
        std::size_t seed = 0;
    };
    /// The inverse of index().
    [[nodiscard]] Position position(std::size_t index) const {
        return {index / seeds.size() / solvers.size(), index / seeds.size() % solvers.size(),
                index % seeds.size()};
    }
};

/// Every run that has a record, as a row of CSV.
std::string runs_csv(const Results& results);

}  // namespace routebench
