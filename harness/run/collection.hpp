#pragma once

#include <functional>

#include "harness/run/experiment.hpp"

namespace routebench {

inline bool is_collection(const ConfigFile& file) {
    return file.find("groups") != nullptr;
}

/// A config that names others in groups, as `all` does the papers' tables and figures.
class Collection {
public:
    using Action = std::function<ExitStatus(const Config& config, Plan& plan)>;

    struct Member {
        std::string group;
        Config config;
        Narrowing narrowing;
    };

    /// Reads every config. Those that the options leave no run are passed over. Throws InputError.
    Collection(const ConfigFile& file, const ExperimentOptions& options, const SolverRegistry& registry,
               InstanceLibrary& library, const Console& console);

    [[nodiscard]] const std::vector<Member>& members() const { return members_; }
    /// How many runs the configs have, each counted once, and how long they will take. It plans them all, so
    /// that every fault comes before the first run. Throws InputError.
    [[nodiscard]] std::string overview(Sourcing sourcing) const;
    /// Does the action for one config after another, until one is interrupted. Then writes the index page,
    /// which says for each group what is reproduced, what differs and which claims hold.
    [[nodiscard]] ExitStatus for_each_plan(Sourcing sourcing, const Action& action) const;

private:
    const ConfigFile& file_;
    const ExperimentOptions& options_;
    InstanceLibrary& library_;
    const Console& console_;
    std::vector<Member> members_;
};

}  // namespace routebench
