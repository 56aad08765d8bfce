#include "harness/cli/instance_commands.hpp"

#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/run/local_backend.hpp"
#include "problems/checking/checker.hpp"
#include "problems/checking/simulation.hpp"
#include "problems/formats/instance_writer.hpp"
#include "problems/formats/json_solution.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

std::map<std::string, std::string> parse_assignments(const std::vector<std::string>& assignments,
                                                     std::string_view flag) {
    std::map<std::string, std::string> values;
    for (const std::string_view assignment : assignments) {
        const std::size_t sign = assignment.find('=');
        if (sign == std::string::npos) {
            throw InputError(fmt::format("{} needs name=value, not {}", flag, in_quotes(assignment)));
        }
        const std::string_view name = trim(assignment.substr(0, sign));
        if (!values.emplace(name, trim(assignment.substr(sign + 1))).second) {
            throw InputError(fmt::format("{} gives {} twice", flag, in_quotes(name)));
        }
    }
    return values;
}

LoadedInstance load(const InstanceArgument& argument, InstanceLibrary& library) {
    InstanceOptions options = parse_assignments(argument.options, "--with");
    for (auto& [name, value] : options) {
        value = canonical_option(name, value);
    }
    return library.load(argument.path_or_name).with(options);
}

template <typename Value>
void print_field(std::ostream& out, std::string_view name, const Value& value) {
    out << fmt::format("{:<23} {}\n", name, value);
}

void print_number(std::ostream& out, std::string_view name, const std::optional<double>& value) {
    if (value) {
        print_field(out, name, fmt::format("{:.10g}", *value));
    }
}

void print_record(const Record& record, const InstanceEntry& instance, std::ostream& out) {
    print_field(out, "instance", instance.label());
    print_field(out, "solver", trim(record.run.solver.name + ' ' + describe(record.run.solver.parameters)));
    print_field(out, "status", to_string(record.status));
    if (!record.message.empty()) {
        print_field(out, "reason", record.message);
    }
    print_number(out, "lower_bound", record.lower_bound);
    print_number(out, "upper_bound", record.upper_bound);
    print_field(out, "seconds", fmt::format("{:.3f}", record.seconds));
    print_field(out, "peak_memory_mb", fmt::format("{:.0f}", record.peak_memory_mb));
    for (const auto& [name, value] : record.stats) {
        print_number(out, "  " + name, value);
    }
}

void print_fleet(const Instance& instance, std::ostream& out) {
    std::vector<std::size_t> depots;
    for (const Vertex depot : instance.depots()) {
        depots.push_back(instance.number_of(depot));
    }
    print_field(out, "depot", fmt::format("{}", fmt::join(depots, ", ")));
    if (instance.data().fleet != FleetRule::free) {
        print_field(out, "fleet", fleet_rule_names.at(static_cast<std::size_t>(instance.data().fleet)));
    }
    const std::vector<VehicleType>& types = instance.data().vehicle_types;
    for (std::size_t index = 0; index < types.size(); ++index) {
        const VehicleType& type = types[index];
        print_field(
            out, fmt::format("type {}", index + 1),
            fmt::format("{} at depot {}, capacity {}, fixed cost {}, unit cost {}",
                        type.count == unlimited ? "any number" : std::to_string(type.count),
                        instance.number_of(type.depot), type.capacity, type.fixed_cost, type.unit_cost));
    }
}

void protect(const InstanceArgument& instance, const std::string& output) {
    std::error_code ignored;
    if (std::filesystem::equivalent(instance.path_or_name, output, ignored)) {
        throw InputError(output, 0, "--output would overwrite the instance");
    }
}

/// The file's solution, or nothing after its faults have been printed.
std::optional<std::pair<Solution, Cost>> accepted_solution(const Instance& instance, const std::string& path,
                                                           bool check_claim, std::ostream& out) {
    const TextFile text = TextFile::read(path);
    SolutionFile file = holds_json(text) ? read_json_solution(JsonNode::parse(text), instance)
                                         : read_solution(text, instance);
    Verdict verdict = check_solution(instance, file.solution, check_claim ? file.claimed_cost : std::nullopt);
    verdict.faults.insert(verdict.faults.begin(), file.faults.begin(), file.faults.end());
    if (verdict.accepted()) {
        return std::pair(std::move(file.solution), verdict.cost);
    }
    out << "rejected:\n";
    for (const std::string& fault : verdict.faults) {
        out << "  " << fault << '\n';
    }
    return std::nullopt;
}

ExitStatus write_to(const InstanceOutput& output, const Instance& instance, const Console& console) {
    const Format format = output.format.empty()
                              ? format_for(instance, output.file)
                              : static_cast<Format>(position_of("format", output.format, format_names));
    if (output.file.empty()) {
        console.out << write_instance(instance, format);
    } else {
        InstanceData data = instance.data();
        data.name = std::filesystem::path(output.file).stem().string();
        write_atomically(output.file, write_instance(Instance(std::move(data)), format));
    }
    return ExitStatus::done;
}

}  // namespace

ExitStatus solve_command(const SolveOptions& options, const SolverRegistry& registry,
                         InstanceLibrary& library, const Console& console) {
    const Solver& solver = registry.find(options.solver);
    const Parameters parameters(solver.info().parameters, parse_assignments(options.settings, "--set"));
    const LoadedInstance loaded = load(options.instance, library);
    protect(options.instance, options.output);
    const Job job(loaded, solver, parameters, options.seed, options.limits);
    Record record;
    if (!run_locally({&job, 1}, 1,
                     {[&](std::size_t /*index*/, Record ended) { record = std::move(ended); }})) {
        return ExitStatus::interrupted;
    }
    if (options.json) {
        console.out << write_record(record);
    } else {
        print_record(record, loaded.entry, console.out);
    }
    if (!options.output.empty() && record.routes && record.upper_bound) {
        write_atomically(options.output,
                         write_solution(*record.routes, *record.upper_bound, record.vehicle_types));
    } else if (!options.output.empty()) {
        console.log << fmt::format("{} is not written: the run gave no solution.\n", options.output);
    }
    return is_failure(record.status) ? ExitStatus::failed : ExitStatus::done;
}

ExitStatus check_command(const InstanceArgument& instance, const std::string& solution_file,
                         InstanceLibrary& library, const Console& console) {
    const LoadedInstance loaded = load(instance, library);
    const auto accepted = accepted_solution(*loaded.instance, solution_file, true, console.out);
    if (accepted) {
        console.out << fmt::format("accepted: {} routes, cost {}\n", accepted->first.routes.size(),
                                   accepted->second);
    }
    return accepted ? ExitStatus::done : ExitStatus::failed;
}

ExitStatus simulate_command(const SimulateOptions& options, InstanceLibrary& library,
                            const Console& console) {
    const LoadedInstance loaded = load(options.instance, library);
    const Problem problem = loaded.instance->problem();
    if (problem != Problem::carp && problem != Problem::carp_sd) {
        throw InputError(fmt::format("simulate needs carp or carp-sd, and {} is {}", loaded.entry.label(),
                                     to_string(problem)));
    }
    const Instance instance = derive_instance(*loaded.instance, {{"problem", "carp-sd"}});
    // The file's cost may be the deterministic one.
    const auto accepted = accepted_solution(instance, options.solution_file, false, console.out);
    if (!accepted) {
        return ExitStatus::failed;
    }
    const Simulation result = simulate(instance, accepted->first, options.days, options.seed);
    print_field(console.out, "days", options.days);
    print_number(console.out, "planned_cost", result.planned_cost);
    print_number(console.out, "expected_cost", accepted->second);
    print_number(console.out, "mean_cost", result.mean_cost);
    print_field(console.out, "95% confidence",
                fmt::format("{:.10g} to {:.10g}", result.mean_cost - result.margin,
                            result.mean_cost + result.margin));
    console.out << "\nroute  expected load  chance of failure     mean cost\n";
    for (std::size_t index = 0; index < result.routes.size(); ++index) {
        const SimulatedRoute& route = result.routes[index];
        console.out << fmt::format("{:>5} {:>14} {:>18.4f} {:>13.2f}\n", index + 1, route.expected_load,
                                   route.failure_chance, route.mean_cost);
    }
    return ExitStatus::done;
}

ExitStatus info_command(const InstanceArgument& instance, InstanceLibrary& library, const Console& console) {
    const LoadedInstance loaded = load(instance, library);
    const InstanceIdentity& identity = loaded.entry.identity;
    std::ostream& out = console.out;
    print_field(out, "name", loaded.entry.label());
    print_field(out, "problem", identity.problem);
    print_fleet(*loaded.instance, out);
    for (const auto& [name, value] : identity.facts) {
        print_field(out, name, value);
    }
    print_field(out, "sha256", identity.sha256);
    if (!loaded.entry.public_name.empty()) {
        const CatalogEntry* const entry = library.catalog().select(loaded.entry.public_name).front();
        print_field(out, "family", fmt::format("{} ({})", entry->family, entry->credit));
        if (entry->best_known && loaded.entry.is_public()) {
            print_field(out, "best_known",
                        fmt::format("{}{} ({})", *entry->best_known,
                                    entry->best_known_is_proven ? ", proven" : "", entry->best_known_source));
        }
    }
    for (const std::string& note : loaded.instance->data().notes) {
        print_field(out, "note", note);
    }
    if (const std::optional<std::string> reason = why_infeasible(*loaded.instance)) {
        print_field(out, "infeasible", *reason);
    }
    return ExitStatus::done;
}

ExitStatus fetch_command(const std::vector<std::string>& patterns, InstanceLibrary& library,
                         const Console& console) {
    std::set<const CatalogEntry*> entries;
    for (const std::string& pattern : patterns.empty() ? std::vector<std::string>{"*"} : patterns) {
        const std::vector<const CatalogEntry*> selected = library.catalog().select(pattern);
        entries.insert(selected.begin(), selected.end());
    }
    std::erase_if(entries,
                  [&](const CatalogEntry* entry) { return patterns.empty() && entry->addresses.empty(); });
    std::size_t found = 0;
    for (const CatalogEntry* entry : entries) {
        const FileSearch search = library.files().find_or_download(*entry);
        std::error_code ignored;
        if (search.file && std::filesystem::exists(search.file->path, ignored)) {
            ++found;
            console.out << fmt::format("{}\t{}\n", entry->name, search.file->path.string());
        } else {
            console.log << fmt::format("error: {}: {}\n", entry->name,
                                       search.file ? "the cache cannot be written" : search.failure);
        }
    }
    console.log << fmt::format("{} of {} files are on this machine.\n", found, entries.size());
    return found == entries.size() ? ExitStatus::done : ExitStatus::failed;
}

ExitStatus generate_command(CarpShape shape, const std::string& output, const Console& console) {
    return write_to({output}, generate({.shape = std::move(shape)}), console);
}

ExitStatus generate_command(const GenerateOptions& options, InstanceLibrary& library,
                            const Console& console) {
    if (options.network.path_or_name.empty()) {
        return write_to(options.output, generate(options.recipe), console);
    }
    if (options.recipe.problem != Problem::carp_tw) {
        throw InputError("--network puts windows on a file, so the problem must be carp-tw");
    }
    protect(options.network, options.output.file);
    return write_to(options.output,
                    with_random_windows(*load(options.network, library).instance, options.recipe.windows),
                    console);
}

ExitStatus convert_command(const InstanceArgument& instance, const InstanceOutput& output,
                           InstanceLibrary& library, const Console& console) {
    protect(instance, output.file);
    return write_to(output, *load(instance, library).instance, console);
}

}  // namespace routebench
