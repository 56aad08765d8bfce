#include "tests/soak/cases.hpp"

#include <algorithm>
#include <cmath>

#include "tests/soak/harsh_instances.hpp"

namespace routebench::soak {
namespace {

/// From this SolverInfo::effort on, a solver hands CBC a model that is slow beyond a few services.
constexpr double effort_of_a_slow_solver = 1000;

/// The least value, one just above it, or any up to a few times the default, each order being as likely.
ParameterValue random_number(const ParameterSpec& spec, Random& random) {
    if (const auto* const usual = std::get_if<std::int64_t>(&spec.default_value)) {
        const double span = std::min(spec.most, 2 * static_cast<double>(*usual) + 8) - spec.least;
        const double above = random.below(2) == 0 ? std::min(span, static_cast<double>(random.below(4)))
                                                  : std::pow(span + 2, random.fraction()) - 1;
        return static_cast<std::int64_t>(spec.least + std::floor(above));
    }
    const double most = std::min(spec.most, 4 * std::get<double>(spec.default_value) + 1);
    const double value = spec.least + (most - spec.least) * (random.below(4) == 0 ? 0 : random.fraction());
    return std::isfinite(value) ? ParameterValue(value) : spec.default_value;
}

ParameterValue random_value(const ParameterSpec& spec, Random& random) {
    if (std::holds_alternative<bool>(spec.default_value)) {
        return random.below(2) == 0;
    }
    return spec.choices.empty() ? random_number(spec, random)
                                : spec.choices[random.below(spec.choices.size())];
}

Run random_run(const Solver& solver, Random& random) {
    const SolverInfo& info = solver.info();
    Run run{&solver, {}, 1 + random.below(1000)};
    if (!info.presets.empty()) {
        const Preset& preset = info.presets[random.below(info.presets.size())];
        run.settings = preset.settings;
        run.preset = preset.name;
    }
    const std::size_t quarters_changed = random.below(4);
    for (const ParameterSpec& spec : info.parameters) {
        if (spec.name == "heuristic_iterations") {
            // A good first solution hides invalid pruning. A poor one brings on fixing and enumeration.
            run.settings[spec.name] = random.below(5) == 0 ? "1" : "0";
        } else if (spec.name == "iterations") {
            // Without a limit on them, the clock would decide the result.
            run.settings[spec.name] = std::to_string(1 + random.below(100));
        } else if (spec.name.ends_with("_bound") || spec.name.ends_with("seconds")) {
            // A bound is a promise about the instance, which a random one would break.
            continue;
        } else if (random.below(4) < quarters_changed && (spec.name != "nodes" || random.below(4) == 0)) {
            run.settings[spec.name] = to_string(random_value(spec, random));
        }
    }
    return run;
}

}  // namespace

CaseSeries::CaseSeries(const std::vector<const Solver*>& tested, std::vector<const Solver*> all,
                       std::uint64_t seed, std::size_t large_one_in)
    : all_(std::move(all)), seed_(seed), large_one_in_(large_one_in) {
    for (const Solver* const solver : tested) {
        for (const Problem problem : solver->info().problems) {
            pairings_.emplace_back(solver, problem);
        }
    }
}

Case CaseSeries::at(std::size_t number) const {
    Random random(scramble(scramble(seed_) + number));
    const auto [solver, problem] = pairings_[random.below(pairings_.size())];
    const bool slow = solver->info().effort >= effort_of_a_slow_solver;
    const bool large = !slow && large_one_in_ > 0 && random.below(large_one_in_) == 0;
    const std::size_t most_small = slow ? 4 : random.below(8) == 0 ? most_exhaustive_services : 6;
    const std::size_t services = large ? 12 + random.below(1 + random.below(29))
                                       : 1 + std::max(random.below(most_small), random.below(most_small));
    Case drawn{harsh_instance(problem, solver->info().handles, services, random),
               {random_run(*solver, random)}};
    if (large) {
        std::vector<const Solver*> others = all_;
        std::erase_if(others, [&](const Solver* other) {
            return other->why_refused(drawn.instance) || other->info().effort >= effort_of_a_slow_solver;
        });
        drawn.runs.push_back(random_run(*others[random.below(others.size())], random));
    }
    return drawn;
}

}  // namespace routebench::soak
