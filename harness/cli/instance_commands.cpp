#include "harness/cli/instance_commands.hpp"

#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/catalog/reading.hpp"
#include "harness/cli/verify_command.hpp"
#include "harness/run/certified_runs.hpp"
#include "harness/run/local_backend.hpp"
#include "problems/checking/checker.hpp"
#include "problems/checking/simulation.hpp"
#include "problems/formats/conventions.hpp"
#include "problems/formats/instance_writer.hpp"
#include "problems/formats/json_solution.hpp"
#include "problems/formats/paths/path_formats.hpp"
#include "support/input_error.hpp"
#include "support/scratch_folder.hpp"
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
        print_field(out, name, in_full(*value));
    }
}

void print_reading(const Reading& reading, std::ostream& out) {
    print_field(out, "convention", reading.convention);
    for (const std::string& note : reading.notes) {
        print_field(out, "note", note);
    }
}

void log_lines(std::string_view kind, const std::vector<std::string>& lines, std::ostream& log) {
    for (const std::string& line : lines) {
        log << fmt::format("{}: {}\n", kind, line);
    }
}

/// For a command whose standard output has a fixed form.
void log_reading(const Reading& reading, std::ostream& log) {
    log_lines("convention", {reading.convention}, log);
    log_lines("note", reading.notes, log);
    log_lines("warning", reading.warnings, log);
}

/// The solver's name and preset, and the parameters that differ from those.
std::string describe_solver(const SolveOptions& options, const SolverInfo& info,
                            const Parameters& parameters) {
    const Parameters usual(info.parameters, options.preset.empty() ? std::map<std::string, std::string>()
                                                                   : info.with_preset(options.preset));
    Settings changed = parameters.values();
    std::erase_if(changed,
                  [&](const auto& setting) { return usual.values().at(setting.first) == setting.second; });
    return std::string(trim(fmt::format(
        "{}{} {}", info.name, options.preset.empty() ? "" : " (" + options.preset + ')', describe(changed))));
}

void print_result(const Record& record, std::ostream& out) {
    print_field(out, "status", to_string(record.status));
    print_number(out, "upper_bound", record.upper_bound);
    print_number(out, "lower_bound", record.lower_bound);
    if (record.upper_bound && record.lower_bound) {
        const Cost gap = std::max(0.0, *record.upper_bound - *record.lower_bound);
        const double percent = *record.upper_bound > 0 ? 100 * gap / *record.upper_bound : 0;
        // A gap that is left never shows as 0.
        const bool is_tiny = percent > 0 && percent < 0.005 && record.status != Status::optimal;
        print_field(out, "gap", is_tiny ? "< 0.01%" : fmt::format("{:.2f}%", percent));
    }
    if (!record.message.empty()) {
        print_field(out, "reason", record.message);
    }
}

void print_effort(const Record& record, std::ostream& out) {
    print_field(out, "seconds", fmt::format("{:.3f}", record.seconds));
    print_field(out, "peak_memory_mb", fmt::format("{:.0f}", record.peak_memory_mb));
    for (const auto& [name, value] : record.stats) {
        const bool is_time = name.ends_with("seconds");
        print_field(out, "  " + name, is_time ? fmt::format("{:.3f}", value) : in_full(value));
    }
}

void print_listing(const CatalogEntry& entry, bool with_values, std::ostream& out) {
    print_field(out, "family", fmt::format("{} ({})", entry.family, entry.credit));
    if (entry.best_known && with_values) {
        print_field(out, "best_known",
                    fmt::format("{}{} ({})", in_full(*entry.best_known),
                                entry.best_known_is_proven ? ", proven" : "", entry.best_known_source));
        print_number(out, "best_lower_bound",
                     entry.best_known_is_proven ? std::nullopt : entry.best_lower_bound);
    }
    if (!entry.family_note.empty()) {
        print_field(out, "note", entry.family_note);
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

void protect(const InstanceArgument& instance, const std::string& output,
             std::string_view flag = "--output") {
    std::error_code ignored;
    if (std::filesystem::equivalent(instance.path_or_name, output, ignored)) {
        throw InputError(output, 0, fmt::format("{} would overwrite the instance", flag));
    }
}

void make_certifying(Job& job, const std::filesystem::path& file) {
    for (const std::optional<std::string>& reason :
         {why_uncertifiable(job), why_unverifiable(*job.instance)}) {
        if (reason) {
            throw InputError(*reason);
        }
    }
    job.identity.certify = true;
    job.certificate_file = file;
}

/// The file's solution, or nothing after its faults have been printed.
std::optional<std::pair<Solution, Cost>> accepted_solution(const Instance& instance, const std::string& path,
                                                           bool check_claim, const Console& console) {
    const TextFile text = TextFile::read(path);
    SolutionFile file = holds_json(text) ? read_json_solution(JsonNode::parse(text), instance)
                                         : read_solution(text, instance, VertexNames::own_ids);
    log_lines("note: " + path, file.notes, console.log);
    const std::optional<Cost> claim = check_claim ? file.claimed_cost : std::nullopt;
    Verdict verdict = check_solution(instance, file.solution, claim);
    verdict.faults.insert(verdict.faults.begin(), file.faults.begin(), file.faults.end());
    if (verdict.accepted()) {
        return std::pair(std::move(file.solution), verdict.cost);
    }
    console.out << "rejected:\n";
    for (const std::string& fault : verdict.faults) {
        console.out << "  " << fault << '\n';
    }
    if (const std::optional<std::string> hint = fitting_convention(instance, file.solution, claim);
        hint && file.faults.empty()) {
        console.out << "But " << *hint << ".\n";
    }
    return std::nullopt;
}

/// A record's solution as a .sol file, or as its routes' full paths.
std::string output_text(const Instance& instance, const Record& record, std::optional<PathFormat> paths) {
    std::string text = write_solution(instance, record.routes.value_or(WrittenRoutes{}),
                                      record.upper_bound.value_or(0), record.vehicle_types);
    if (!paths) {
        return text;
    }
    return write_paths(instance,
                       read_solution(TextFile("the solution", text), instance, VertexNames::own_ids).solution,
                       *paths);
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
    const std::map<std::string, std::string> settings = parse_assignments(options.settings, "--set");
    const Parameters parameters(
        solver.info().parameters,
        options.preset.empty() ? settings : solver.info().with_preset(options.preset, settings));
    const LoadedInstance loaded = load(options.instance, library);
    protect(options.instance, options.output);
    const std::optional<PathFormat> paths = path_format_for(*loaded.instance, options.output);
    const Reading reading = reading_of(loaded);
    // Before the run, which may be long and pointless.
    options.json ? log_reading(reading, console.log) : log_lines("warning", reading.warnings, console.log);
    Job job(loaded, solver, parameters, options.seed, options.limits);
    std::optional<ScratchFolder> scratch;
    if (!options.certificate.empty()) {
        protect(options.instance, options.certificate, "--certificate");
        make_certifying(job, scratch.emplace().path() / "certificate.json");
    }
    Record record;
    if (!run_locally({&job, 1}, 1,
                     {[&](std::size_t /*index*/, Record ended) { record = std::move(ended); }})) {
        return ExitStatus::interrupted;
    }
    if (options.json) {
        console.out << write_record(record);
    } else {
        print_result(record, console.out);
        print_field(console.out, "instance", loaded.entry.label());
        print_reading(reading, console.out);
        print_field(console.out, "solver", describe_solver(options, solver.info(), parameters));
        print_effort(record, console.out);
    }
    if (!options.output.empty() && record.routes && record.upper_bound) {
        write_atomically(options.output, output_text(*loaded.instance, record, paths));
    } else if (!options.output.empty()) {
        console.log << fmt::format("{} is not written: the run gave no solution.\n", options.output);
    }
    if (scratch && std::filesystem::exists(job.certificate_file)) {
        write_atomically(options.certificate, read_bytes(job.certificate_file));
    } else if (scratch) {
        console.log << fmt::format("{} is not written: the run gave no certificate.\n", options.certificate);
    }
    return is_failure(record.status) ? ExitStatus::failed : ExitStatus::done;
}

ExitStatus check_command(const InstanceArgument& instance, const std::string& solution_file,
                         InstanceLibrary& library, const Console& console) {
    const LoadedInstance loaded = load(instance, library);
    log_reading(reading_of(loaded), console.log);
    const auto accepted = accepted_solution(*loaded.instance, solution_file, true, console);
    if (accepted) {
        console.out << fmt::format(
            "accepted: {} routes, cost {}\n",
            std::ranges::count_if(accepted->first.routes,
                                  [](const Route& route) { return !route.visits.empty(); }),
            in_full(accepted->second));
    }
    return accepted ? ExitStatus::done : ExitStatus::failed;
}

ExitStatus verify_command(const InstanceArgument& instance, const VerifyOptions& options,
                          InstanceLibrary& library, const Console& console) {
    const LoadedInstance loaded = load(instance, library);
    log_reading(reading_of(loaded), console.log);
    return verify_command(loaded, options, console);
}

ExitStatus simulate_command(const SimulateOptions& options, InstanceLibrary& library,
                            const Console& console) {
    const LoadedInstance loaded = load(options.instance, library);
    if (const Features foreign = loaded.instance->features() - definition_of(Problem::carp_sd).defining;
        !foreign.empty()) {
        throw InputError(fmt::format("simulate needs carp or carp-sd, and {} is {}, with {}",
                                     loaded.entry.label(), to_string(loaded.instance->problem()),
                                     describe(foreign, "and")));
    }
    const Instance instance = derive_instance(*loaded.instance, {{"problem", "carp-sd"}});
    // The file's cost may be the deterministic one.
    const auto accepted = accepted_solution(instance, options.solution_file, false, console);
    if (!accepted) {
        return ExitStatus::failed;
    }
    const Simulation result = simulate(instance, accepted->first, options.days, options.seed);
    print_field(console.out, "days", options.days);
    print_number(console.out, "planned_cost", result.planned_cost);
    print_number(console.out, "expected_cost", accepted->second);
    print_number(console.out, "mean_cost", result.mean_cost);
    print_field(console.out, "95% confidence",
                fmt::format("{} to {}", in_full(result.mean_cost - result.margin),
                            in_full(result.mean_cost + result.margin)));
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
        print_number(out, name, value);
    }
    print_field(out, "sha256", identity.sha256);
    if (!loaded.entry.public_name.empty()) {
        print_listing(*library.catalog().select(loaded.entry.public_name).front(), loaded.entry.is_public(),
                      out);
    }
    const Reading reading = reading_of(loaded);
    print_reading(reading, out);
    log_lines("warning", reading.warnings, console.log);
    if (const std::optional<std::string> reason = why_infeasible(*loaded.instance)) {
        print_field(out, "infeasible", *reason);
    }
    return ExitStatus::done;
}

ExitStatus fetch_command(const std::vector<std::string>& patterns, InstanceLibrary& library,
                         const Console& console) {
    std::set<const CatalogEntry*> entries;
    for (const std::string& pattern : patterns) {
        for (const CatalogEntry* entry : library.catalog().select(pattern)) {
            // By its name, so that a member of two families counts once.
            entries.insert(library.catalog().select(entry->name).front());
        }
        if (const std::optional<std::string> note = library.catalog().note_on(pattern)) {
            console.log << *note << '\n';
        }
    }
    for (const CatalogEntry& entry : library.catalog().entries()) {
        if (patterns.empty() && !entry.addresses.empty()) {
            entries.insert(&entry);
        }
    }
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
    const LoadedInstance loaded = load(instance, library);
    const Reading reading = reading_of(loaded);
    log_lines("note", reading.notes, console.log);
    log_lines("warning", reading.warnings, console.log);
    return write_to(output, *loaded.instance, console);
}

}  // namespace routebench
