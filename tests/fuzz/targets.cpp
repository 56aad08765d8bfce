#include "tests/fuzz/targets.hpp"

#include "analysis/tables/table_builder.hpp"
#include "analysis/tables/table_writers.hpp"
#include "harness/config/config.hpp"
#include "harness/programs/program_answer.hpp"
#include "harness/run/machine.hpp"
#include "problems/checking/certificates/certificate_file.hpp"
#include "problems/checking/certificates/verifier.hpp"
#include "problems/checking/checker.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/formats/instance_writer.hpp"
#include "support/csv.hpp"
#include "support/scratch_folder.hpp"
#include "support/words.hpp"
#include "tests/helpers/certifying.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/sample_files.hpp"

namespace routebench::test {
namespace {

/// What is larger would only make the fuzzer slow.
constexpr std::size_t most_vertices_used = 200;

Instance instance_in(std::string_view bytes) {
    return read_instance(TextFile("input", bytes));
}

/// What has been read once must be read again, unchanged, from our JSON.
void use(const Instance& instance) {
    if (instance.network().vertex_count() > most_vertices_used) {
        return;
    }
    static_cast<void>(why_infeasible(instance));
    static_cast<void>(facts_of(instance));
    const std::string text = write_instance(instance, Format::json);
    try {
        if (write_instance(instance_in(text), Format::json) != text) {
            throw std::logic_error("the instance has changed: " + text);
        }
    } catch (const InputError& error) {
        throw std::logic_error(error.what() + (" in " + text));
    }
}

void parse_text(const std::string& bytes) {
    static_cast<void>(TextFile("input", bytes).lines());
}

void parse_instance(const std::string& bytes) {
    use(instance_in(bytes));
}

void parse_own_csv(const std::string& bytes) {
    const Instance incomplete = instance_in(bytes);
    use(derive_instance(incomplete, {{"capacity", "9"}, {"depot", incomplete.id_of(incomplete.depot())}}));
}

const Instance& sample_for(const std::string& bytes) {
    static const std::array instances{instance_in(kite), instance_in(sample::matrix)};
    return instances.at(bytes.find("type") == std::string::npos ? 0 : 1);
}

void parse_solution(const std::string& bytes) {
    const SolutionFile file = read_solution(TextFile("input", bytes), sample_for(bytes));
    check_solution(sample_for(bytes), file.solution, file.claimed_cost);
}

void parse_answer(const std::string& bytes) {
    SilentProgress silence;
    ProgramAnswer(sample_for(bytes), silence).read_file(TextFile("input", bytes));
}

void parse_options(const std::string& bytes) {
    InstanceOptions options;
    for (const std::string_view option : split(bytes, "\n")) {
        const std::size_t sign = option.find('=');
        options[std::string(option.substr(0, sign))] = option.substr(sign + 1);
    }
    use(derive_instance(instance_in(options.contains("rounding") ? sample::triangle : kite), options));
}

void parse_csv(const std::string& bytes) {
    CsvFile::parse(TextFile("input", bytes));
}

void parse_record(const std::string& bytes) {
    read_record("input", bytes, RecordDetail::without_trace_routes_and_output);
    write_record(read_record("input", bytes));
}

/// Nothing may prove more than the kite's optimum, which is 30.
void parse_certificate(const std::string& bytes) {
    static const Instance instance = instance_in(kite);
    const Certificate proof =
        read_certificate(TextFile("input", write_certificate(read_certificate(TextFile("input", bytes)))));
    if (verify_certificate(instance, proof, {.work = 1e6}).lower_bound > 30) {
        throw std::logic_error("a false bound is verified");
    }
}

constexpr std::string_view certificate_with_a_tree = R"({"format": "routebench-certificate", "version": 1,
    "instance": {"name": "kite", "sha256": "0", "options": {"capacity": "6"}}, "lower_bound": 20, "scale": 10,
    "counts": [{"routes": "all"}, {"routes": 1}, {"moves": [[1, 3]]}, {"successions": [1, 2]},
               {"rank_one": [[1, 1], [2, 2], [4, 1]], "denominator": 3, "memory": [3]}],
    "ng_sets": [[[1, 2], [1, 2], [3, 4], [3, 4]]],
    "tree": [{"branch": 4, "at_most": 0},
             {"service_duals": [40, 40, 40, 110], "count_duals": [[5, -10], [2, -1]], "ng_sets": 1},
             {"branch": 3, "at_most": 0}, {"service_duals": [30, 40, 50, 110], "count_duals": [[3, -9]]},
             {"service_duals": [30, 40, 50, 100], "count_duals": [[1, 0], [3, 2], [4, 1]]}]})";

constexpr std::string_view certificate_of_an_lp = R"({"format": "routebench-certificate", "version": 1,
    "lower_bound": 17.5, "scale": 100, "tree": [{"service_duals": [300, 400, 500, 600]}], "lp": {"relaxation":
    "non-elementary", "routes": [{"weight": 2, "visits": [1, 2, -3]}, {"weight": 1, "visits": [4, -4]}]}})";

void parse_config(const std::string& bytes) {
    // Without a slash, even an escaped one, a config names nothing outside the scratch folder and configs/.
    if (bytes.find_first_of("/\\") != std::string::npos) {
        throw InputError("it could name any file");
    }
    static const ScratchFolder folder;
    static const SolverRegistry registry = SolverRegistry::built_in();
    static std::ostream unheard(nullptr);
    static const InstanceLibrary library = InstanceLibrary::from_environment(unheard);
    write_atomically(folder.path() / "c.json", bytes);
    const Config config = read_config(folder.path() / "c.json", library, registry);
    Results results{{{}}, {config.solvers.front().entry}, {1}, {}, {std::make_shared<Record>()}};
    for (const TableSpec& table : config.tables) {
        to_latex(build_table(table, results));
    }
}

constexpr std::string_view config =
    R"json({"extends": "quickstart.json", "seeds": [1, 2], "slurm": {"max_jobs": 2},
    "instances": ["gdb1", {"names": "kshs*", "max_services": 15, "with": {"capacity": [100, 200]}}],
    "solvers": [{"solver": "ne-s", "label": "A", "set": {"smoothing": [0, 0.8]}},
                {"program": ["true", "{instance}", "{a}"], "set": {"a": 1}, "patterns": {"route": "r(.*)"}}],
    "tables": [{"name": "t", "rows": "family", "define": {"g": {"*": "2 * seconds"}},
                "columns": [{"value": "g + 1", "aggregate": "median", "digits": 1}]},
               {"name": "u", "tests": {"value": "par2"}}],
    "figures": [{"name": "f", "kind": "cactus"}, {"name": "h", "solver": "A", "histogram": {"value": "seconds", "bins": [1]}}]})json";

}  // namespace

const std::vector<FuzzTarget>& fuzz_targets() {
    const auto texts = [](std::initializer_list<std::string_view> views) {
        return std::vector<std::string>(views.begin(), views.end());
    };
    static const std::vector<FuzzTarget> targets{
        {"text", parse_text, {"\xEF\xBB\xBF one\r\n", std::string("\xFF\xFEx\0\n\0", 6), "Logro\xF1o"}},
        {"valencia", parse_instance, texts({kite, sample::mixed, sample::windows})},
        {"edge-list", parse_instance, texts({sample::kite_as_list})},
        {"vrplib", parse_instance, texts({sample::triangle, sample::matrix, sample::timed_points})},
        {"solomon", parse_instance, texts({sample::solomon})},
        {"cordeau", parse_instance, texts({sample::cordeau})},
        {"own-csv", parse_own_csv,
         texts({"from;to;Length (m);demand;oneway\nyard;mill;310,5;1,25;no\nmill;yard;280;;yes\n",
                "id,lat,lon,demand\ndepot,52.1,5.1,0\n17,52.2,5.3,4.5\n"})},
        {"nearp", parse_instance, texts({sample::nearp, sample::general_network})},
        {"fleet-text", parse_instance, texts({sample::fleet})},
        {"json-instance", parse_instance, texts({sample::json_network, sample::json_nodes})},
        {"solution", parse_solution, texts({sample::solution, "Route #1 (type 2): 1 2\n"})},
        {"answer",
         parse_answer,
         {R"({"status": "optimal", "lower_bound": 1, "cost": 2, "stats": {"a": 1}, "routes": [[[1, 2]], {"edges": [[3, 4, 1]]}]})",
          R"({"routes": [{"customers": [1, 2], "vehicle_type": 2}]})"}},
        {"options",
         parse_options,
         {"problem=md-carp\nvehicles=2\ndepots=1,3",
          "problem=md-carp\nvehicles=3\ndepot_places=2\ndepot_seed=4",
          "rounding=none\nproblem=covrp\nfleet=exact\nvehicles=2\ncapacity=auto"}},
        {"csv", parse_csv, {"name,\"a, b\"\ngdb1,\"3\"\"\"\n", "name;x\ngdb1;1\n"}},
        {"record", parse_record, {read_bytes(data_folder() / "tests" / "data" / "record-format-1.json")}},
        {"certificate", parse_certificate,
         texts({kite_certificate, certificate_with_a_tree, certificate_of_an_lp})},
        {"config", parse_config, texts({config})},
    };
    return targets;
}

}  // namespace routebench::test
