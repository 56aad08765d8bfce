#include "harness/run/collection.hpp"

#include <set>

#include <fmt/format.h>

#include "analysis/claims/claims_table.hpp"
#include "analysis/report/collection_index.hpp"
#include "analysis/report/report.hpp"
#include "analysis/tables/table_writers.hpp"
#include "harness/run/experiment_output.hpp"
#include "harness/run/planning/time_estimate.hpp"

namespace routebench {
namespace {

/// `page` has all but the tables.
void present_index(const CollectionIndex& index, Report page, const std::filesystem::path& folder,
                   const std::filesystem::path& name, const Console& console) {
    const Table summary = index.summary();
    const Table claims = index.claims();
    page.tables = index.by_group();
    const auto write = [&] {
        write_table(summary, folder, name);
        write_table(index.by_config(), folder, name);
        if (claims.row_count() > 0) {
            write_table(claims, folder, name);
        }
        page.tables.insert(page.tables.begin(), summary);
        std::string markdown;
        for (const Table& table : page.tables) {
            markdown += (markdown.empty() ? "" : "\n#") + to_markdown(table);
        }
        write_atomically(folder / "overview.md", markdown);
        page.tables.push_back(index.by_config());
        write_atomically(folder / "index.html", to_html(page));
        console.log << fmt::format("The index page is {}\n", (folder / "index.html").string());
    };
    const std::vector<Table> groups = page.tables;
    const auto print = [&] {
        for (const Table& table : groups) {
            print_table(table, console);
        }
        print_table(summary, console);
    };
    write_then_print(folder, write, print, console);
}

}  // namespace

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
    CollectionOverview total(options_);
    for (const Member& member : members_) {
        total.add(member.config, Plan(member.config, member.narrowing, sourcing, library_, store, unheard));
    }
    return total.text();
}

ExitStatus Collection::for_each_plan(Sourcing sourcing, const Action& action) const {
    const RecordStore store(options_.output_folder, console_.log);
    Report page{.title = file_.title()};
    for (const JsonNode& note : file_.items_of("notes")) {
        page.notes.push_back(note.string());
    }
    CollectionIndex index;
    const std::filesystem::path folder = options_.output_folder / file_.name();
    ExitStatus status = ExitStatus::done;
    for (const auto& [group, config, narrowing] : members_) {
        const bool goes_on = status != ExitStatus::interrupted;
        std::ostream unheard(nullptr);
        Plan plan(config, narrowing, goes_on ? sourcing : Sourcing::records, library_, store,
                  goes_on ? console_.log : unheard);
        const ExitStatus own = goes_on ? action(config, plan) : ExitStatus::done;
        status = std::max(status, own);
        if (own == ExitStatus::failed) {
            page.failures.push_back(
                fmt::format("{} has a failed run, figure or cross-check", config.name.string()));
        }
        index.add(group, config.name.string(), tables_of(config, plan.results()), plan.results(),
                  judge_all(config.claims, plan.results()));
        if (const std::filesystem::path report = options_.output_folder / config.name / "report.html";
            exists(report)) {
            page.links.push_back({group, config.title, report.lexically_relative(folder).string()});
        }
    }
    present_index(index, std::move(page), folder, file_.name(), console_);
    return status;
}

}  // namespace routebench
