#include "tests/soak/soak.hpp"

#include <algorithm>
#include <fstream>
#include <functional>
#include <ostream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/instance_writer.hpp"
#include "tests/soak/isolation.hpp"
#include "tests/soak/shrinking.hpp"

namespace routebench::soak {
namespace {

constexpr double seconds_for_shrinking = 20;

/// A case makes up to three runs, and CBC may overrun each one's limit.
double seconds_until_hung(const SoakOptions& options) {
    return 5 + 6 * options.time_limit;
}

std::string_view name_of(Ending ending) {
    return ending_names.at(static_cast<std::size_t>(ending));
}

Finding judge_in_isolation(const Case& tried, const SoakOptions& options) {
    Finding result;
    work_in_isolation(
        0, 1, seconds_until_hung(options), [&](std::size_t) { return judge(tried, options.time_limit); },
        [&](std::size_t, const Finding& finding) {
            result = finding;
            return true;
        });
    return result;
}

void shrink_and_save(const Case& failing, std::size_t number, Finding finding, const SoakOptions& options,
                     std::ostream& log) {
    const auto still_fails = [&](const Case& simpler) {
        const Finding found = judge_in_isolation(simpler, options);
        finding = found.ending == finding.ending ? found : finding;
        return found.ending == finding.ending;
    };
    const Case least = shrunk(failing, still_fails, Deadline(seconds_for_shrinking));
    std::filesystem::create_directories(options.folder);
    const std::filesystem::path file =
        options.folder / fmt::format("{}-{}-{}-{}.json", least.runs.front().solver->info().name,
                                     name_of(finding.ending), options.seed, number);
    std::ofstream(file) << write_instance(least.instance, Format::json);
    log << fmt::format("  shrunk to {} services: {}\n", least.instance.service_count(), finding.detail);
    for (const Run& run : least.runs) {
        log << fmt::format("  routebench solve {} --solver {} --seed {}", file.string(),
                           run.solver->info().name, run.seed);
        for (const auto& [name, value] : run.settings) {
            log << fmt::format(" --set {}={}", name, value);
        }
        log << '\n';
    }
}

void report_failure(const Case& failing, std::size_t number, const Finding& finding,
                    const SoakOptions& options, std::ostream& log) {
    log << fmt::format("case {}, {} with {} services, {}: {}\n", number,
                       to_string(failing.instance.problem()), failing.instance.service_count(),
                       name_of(finding.ending), finding.detail)
        << fmt::format("  routebench_soak --seed {} --first-case {} --cases 1 --large-one-in {}{}{}\n",
                       options.seed, number, options.large_one_in,
                       options.solvers.empty() ? "" : " --solvers ", fmt::join(options.solvers, ","));
    if (!options.folder.empty()) {
        shrink_and_save(failing, number, finding, options, log);
    }
    log.flush();
}

void report_tally(const Tally& tally, std::ostream& log) {
    const auto report_row = [&](std::string_view name, const auto& counts) {
        std::vector<std::string> parts;
        for (std::size_t ending = 0; ending < counts.size(); ++ending) {
            if (counts.at(ending) > 0) {
                parts.push_back(fmt::format("{} {}", counts.at(ending), ending_names.at(ending)));
            }
        }
        log << fmt::format("{:<18} {}\n", name, fmt::join(parts, ", "));
    };
    std::array<std::size_t, ending_names.size()> total{};
    for (const auto& [solver, counts] : tally.endings) {
        report_row(solver, counts);
        std::ranges::transform(total, counts, total.begin(), std::plus());
    }
    report_row("all", total);
    log << fmt::format("{} cases, {} of them large, {} failures\n", tally.cases, tally.large_cases,
                       tally.failures);
}

}  // namespace

Tally soak(const SolverRegistry& registry, const SoakOptions& options, std::ostream& log) {
    std::vector<const Solver*> all;
    all.reserve(registry.all().size());
    for (const auto& solver : registry.all()) {
        all.push_back(solver.get());
    }
    std::vector<const Solver*> tested;
    tested.reserve(options.solvers.size());
    for (const std::string& name : options.solvers) {
        tested.push_back(&registry.find(name));
    }
    const CaseSeries series(tested.empty() ? all : tested, all, options.seed, options.large_one_in);
    const Deadline deadline(options.seconds);
    Tally tally;
    work_in_isolation(
        options.first_case, options.cases, seconds_until_hung(options),
        [&](std::size_t number) { return judge(series.at(number), options.time_limit); },
        [&](std::size_t number, const Finding& finding) {
            const Case tried = series.at(number);
            ++tally.cases;
            tally.large_cases += tried.runs.size() > 1 ? 1 : 0;
            ++tally.endings[tried.runs.front().solver->info().name].at(
                static_cast<std::size_t>(finding.ending));
            if (finding.ending >= options.least_failure) {
                ++tally.failures;
                report_failure(tried, number, finding, options, log);
            }
            return !deadline.passed() && tally.failures < options.most_failures;
        });
    report_tally(tally, log);
    return tally;
}

}  // namespace routebench::soak
