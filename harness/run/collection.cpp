#include "harness/run/collection.hpp"

#include <set>

#include <fmt/format.h>

#include "analysis/report/report.hpp"
#include "analysis/tables/mark_counts.hpp"
#include "analysis/tables/table_builder.hpp"
#include "harness/run/experiment_output.hpp"
#include "harness/run/pending_runs.hpp"
#include "harness/run/progress_display.hpp"

namespace routebench {

Collection::Collection(const ConfigFile& file, const ExperimentOptions& options,
                       const SolverRegistry& registry, InstanceLibrary& library, const Console& console)
    : file_(file), options_(options), library_(library), console_(console) {
    for (const char* const key : {"instances", "solvers", "seeds", "tables", "figures", "min_services",
                                  "max_services", "min_vertices", "max_vertices", "claims", "preset"}) {
        if (const JsonNode* node = file.find(key)) {
            node->fail(fmt::format("a config with 'groups' cannot have '{}'", key));
        }
    }
    std::vector<std::string> groups;
    std::vector<Config> configs;
    std::set<std::filesystem::path> names{file.name()};
    for (const JsonNode& group : file.at("groups").some_items()) {
        for (const JsonNode& name : group.at("configs").some_items()) {
            groups.push_back(group.at("title").string());
            Config& config = configs.emplace_back(read_config(find_config(name), library, registry));
            if (!names.insert(config.name).second) {
                name.fail(
                    fmt::format("two configs would write to the folder {}", in_quotes(config.name.string())));
            }
            read_limits_and_slurm(file, config);
        }
    }
    options.narrowing.require_fit(configs);
    for (std::size_t index = 0; index < configs.size(); ++index) {
        if (const std::optional<Narrowing> narrowing = options.narrowing.within(configs[index])) {
            members_.push_back({groups[index], std::move(configs[index]), *narrowing});
        }
    }
    if (members_.empty()) {
        throw InputError("none of the configs has those solvers on those instances");
    }
}

std::string Collection::overview(Sourcing sourcing) const {
    // Each plan says again what it has to, when its turn comes.
    std::ostream unheard(nullptr);
    const RecordStore store(options_.output_folder, unheard);
    std::set<std::string> all;
    std::set<std::string> to_make;
    double seconds = 0;
    for (const Member& member : members_) {
        const Plan plan(member.config, member.narrowing, sourcing, library_, store, unheard);
        for (std::size_t index = 0; index < plan.results().records.size(); ++index) {
            all.insert(key_of(plan.job(index).identity));
        }
        const std::size_t before = to_make.size();
        for (const PendingRun& run : PendingRuns(plan, options_).runs) {
            to_make.insert(run.key);
        }
        seconds += longest_duration(to_make.size() - before, parallel_runs(member.config, options_),
                                    plan.results().limits);
    }
    return fmt::format(
        "{} configs with {} runs: {} {}, {} to make. With {} at a time, that takes at most {}.\n",
        members_.size(), all.size(), all.size() - to_make.size(),
        options_.shard.count > 1 ? "done or left to other shards" : "done", to_make.size(),
        parallel_runs(members_.front().config, options_), duration_text(seconds));
}

ExitStatus Collection::for_each_plan(Sourcing sourcing, const Action& action) const {
    const RecordStore store(options_.output_folder, console_.log);
    const std::filesystem::path folder = options_.output_folder / file_.name();
    Report index{.title = file_.title()};
    for (const JsonNode& note : file_.items_of("notes")) {
        index.notes.push_back(note.string());
    }
    MarkCounts by_group;
    MarkCounts by_config;
    ExitStatus status = ExitStatus::done;
    for (const auto& [group, config, narrowing] : members_) {
        const bool goes_on = status != ExitStatus::interrupted;
        std::ostream unheard(nullptr);
        Plan plan(config, narrowing, goes_on ? sourcing : Sourcing::records, library_, store,
                  goes_on ? console_.log : unheard);
        const ExitStatus own = goes_on ? action(config, plan) : ExitStatus::done;
        status = std::max(status, own);
        if (own == ExitStatus::failed) {
            index.failures.push_back(
                fmt::format("{} has a failed run, figure or cross-check", config.name.string()));
        }
        std::vector<Table> tables;
        tables.reserve(config.tables.size());
        for (const TableSpec& spec : config.tables) {
            tables.push_back(build_table(spec, plan.results()));
        }
        by_group.add(group, tables, plan.results());
        by_config.add(config.name.string(), tables, plan.results());
        if (const std::filesystem::path page = options_.output_folder / config.name / "report.html";
            exists(page)) {
            index.links.push_back({group, config.title, page.lexically_relative(folder).string()});
        }
    }
    index.tables = {by_group.table("Against the published values", "Paper"),
                    by_config.table("By config", "Config")};
    write_table(index.tables.front(), folder, "index");
    write_table(index.tables.back(), folder, "configs");
    write_atomically(folder / "index.html", to_html(index));
    print_table(index.tables.front(), console_);
    console_.log << fmt::format("The index page is {}\n", (folder / "index.html").string());
    return status;
}

}  // namespace routebench
