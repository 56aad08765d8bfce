#include "analysis/records/record.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <re2/re2.h>

#include "support/input_error.hpp"
#include "support/sha256.hpp"

namespace routebench {
namespace {

using OrderedJson = nlohmann::ordered_json;

constexpr std::size_t key_digits = 24;

std::string dump(const OrderedJson& json) {
    return json.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

OrderedJson to_json(const std::optional<Cost>& value) {
    return value ? OrderedJson(*value) : OrderedJson();
}

std::optional<Cost> optional_cost(const OrderedJson& json) {
    return json.is_null() ? std::nullopt : std::optional(json.get<Cost>());
}

OrderedJson keyed_part(const SolverIdentity& solver) {
    OrderedJson parameters = OrderedJson::object();
    for (const auto& [name, value] : solver.parameters) {
        parameters[name] = std::visit([](const auto& held) { return OrderedJson(held); }, value);
    }
    return {{"name", solver.name}, {"parameters", parameters}};
}

OrderedJson to_json(const SolverIdentity& solver) {
    OrderedJson json = keyed_part(solver);
    if (!solver.preset.empty()) {
        json["preset"] = solver.preset;
    }
    if (solver.changed) {
        json["changed"] = *solver.changed;
    }
    return json;
}

SolverIdentity solver_from(const OrderedJson& json) {
    SolverIdentity solver{json.at("name").get<std::string>()};
    for (const auto& member : json.at("parameters").items()) {
        const OrderedJson& value = member.value();
        Settings::mapped_type& parameter = solver.parameters[member.key()];
        if (value.is_boolean()) {
            parameter = value.get<bool>();
        } else if (value.is_number_integer()) {
            parameter = value.get<std::int64_t>();
        } else if (value.is_number()) {
            parameter = value.get<double>();
        } else {
            parameter = value.get<std::string>();
        }
    }
    solver.preset = json.value("preset", "");
    if (json.contains("changed")) {
        solver.changed = json.at("changed").get<std::vector<std::string>>();
    }
    return solver;
}

OrderedJson keyed_part(const Limits& limits) {
    return {{"time_limit", limits.seconds}, {"memory_limit_mb", limits.memory_mb}};
}

OrderedJson to_json(const Limits& limits) {
    OrderedJson json = keyed_part(limits);
    if (limits.grace_seconds != Limits().grace_seconds) {
        json["grace"] = limits.grace_seconds;
    }
    return json;
}

constexpr std::array<std::pair<const char*, std::vector<Improvement> Record::*>, 2> costs_over_time{{
    {"improvements", &Record::improvements},
    {"unchecked_costs", &Record::unchecked_costs},
}};

/// An edge is [from, to] or [from, to, copy].
OrderedJson route_json(const std::vector<WrittenVisit>& route) {
    OrderedJson json{{"edges", OrderedJson::array()}};
    for (const WrittenVisit& visit : route) {
        if (visit.customer > 0) {
            json.erase("edges");
            json["customers"].push_back(visit.customer);
            json["nodes"].push_back(visit.from);
        } else {
            json["edges"].push_back(visit.copy == 1 ? OrderedJson{visit.from, visit.to}
                                                    : OrderedJson{visit.from, visit.to, visit.copy});
        }
    }
    return json;
}

OrderedJson routes_json(const Record& record) {
    if (!record.routes) {
        return {};
    }
    OrderedJson all = OrderedJson::array();
    for (const std::vector<WrittenVisit>& route : *record.routes) {
        all.push_back(route_json(route));
        if (!record.vehicle_types.empty()) {
            all.back()["vehicle_type"] = record.vehicle_types.at(all.size() - 1);
        }
    }
    return all;
}

std::vector<WrittenVisit> route_from(const OrderedJson& route) {
    std::vector<WrittenVisit> visits;
    const bool has_customers = route.contains("customers");
    for (const OrderedJson& visit : route.at(has_customers ? "customers" : "edges")) {
        if (has_customers) {
            const auto node = route.at("nodes").at(visits.size()).get<std::size_t>();
            visits.push_back({node, node, 1, visit.get<std::size_t>()});
        } else {
            visits.push_back({visit.at(0).get<std::size_t>(), visit.at(1).get<std::size_t>(),
                              visit.size() > 2 ? visit.at(2).get<std::size_t>() : 1});
        }
    }
    return visits;
}

void read_routes(const OrderedJson& json, Record& record) {
    if (json.is_null()) {
        return;
    }
    WrittenRoutes& routes = record.routes.emplace();
    for (const OrderedJson& route : json) {
        routes.push_back(route_from(route));
        if (json.front().contains("vehicle_type")) {
            record.vehicle_types.push_back(route.at("vehicle_type").get<std::size_t>());
        }
    }
}

constexpr std::array<std::pair<const char*, std::string Provenance::*>, 8> provenance_fields{{
    {"build", &Provenance::build},
    {"version", &Provenance::version},
    {"commit", &Provenance::commit},
    {"compiler", &Provenance::compiler},
    {"libraries", &Provenance::libraries},
    {"host", &Provenance::host},
    {"cpu", &Provenance::cpu},
    {"date", &Provenance::date},
}};

RunIdentity identity_from(const OrderedJson& json) {
    const OrderedJson& instance = json.at("instance");
    return {
        .instance = {instance.at("name").get<std::string>(), instance.at("problem").get<std::string>(),
                     instance.at("sha256").get<std::string>(), instance.at("options").get<InstanceOptions>(),
                     instance.at("stand_in").get<bool>(), instance.at("facts").get<InstanceFacts>()},
        .solver = solver_from(json.at("solver")),
        .seed = json.at("seed").get<std::uint64_t>(),
        .limits = {json.at("limits").at("time_limit").get<double>(),
                   json.at("limits").at("memory_limit_mb").get<double>(),
                   json.at("limits").value("grace", Limits().grace_seconds)},
        .certify = json.value("certify", false)};
}

Record record_from(const OrderedJson& json) {
    if (json.at("format") != record_format) {
        throw InputError(
            fmt::format("its format is {}, and this build reads {}", dump(json.at("format")), record_format));
    }
    Record record{.run = identity_from(json),
                  .status = parse_status(json.at("status").get<std::string>()),
                  .message = json.at("message").get<std::string>(),
                  .lower_bound = optional_cost(json.at("lower_bound")),
                  .root_bound = optional_cost(json.at("root_bound")),
                  .upper_bound = optional_cost(json.at("upper_bound")),
                  .seconds = json.at("seconds").get<double>(),
                  .cpu_seconds = json.at("cpu_seconds").get<double>(),
                  .peak_memory_mb = json.at("peak_memory_mb").get<double>(),
                  .stats = json.at("stats").get<NamedNumbers>(),
                  .trace = json.at("trace").get<std::vector<NamedNumbers>>()};
    read_routes(json.at("routes"), record);
    for (const auto& [name, field] : provenance_fields) {
        record.provenance.*field = json.at("provenance").at(name).get<std::string>();
    }
    record.provenance.executable = json.at("provenance").value("executable", "");
    record.provenance.differing_files =
        json.at("provenance").value("differing_files", std::vector<std::string>());
    record.output = json.value("output", "");
    if (const auto verdict = json.find("certificate"); verdict != json.end()) {
        record.certificate = {verdict->at("verified").get<bool>(), optional_cost(verdict->at("lower_bound")),
                              verdict->at("failure").get<std::string>(),
                              verdict->at("seconds").get<double>()};
    }
    for (const auto& [name, field] : costs_over_time) {
        for (const OrderedJson& point : json.value(name, OrderedJson::array())) {
            (record.*field).push_back({point.at(0).get<double>(), point.at(1).get<Cost>()});
        }
    }
    return record;
}

/// A trace is most of a record, and this is far quicker than parsing its numbers.
bool is_plain_trace(std::string_view text) {
    static const std::string measure = R"("\w+":-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d\d?)?)";
    static const std::string point = fmt::format(R"(\{{{0}(,{0})*\}})", measure);
    static const RE2 trace(fmt::format(R"(\[{0}(,{0})*\])", point));
    return RE2::FullMatch({text.data(), text.size()}, trace);
}

/// Puts `nothing` for the value of a field that has a line to itself, as in write_record().
void blank_out(std::string& text, std::string_view field, std::string_view nothing) {
    const std::string start = fmt::format("\n  \"{}\": ", field);
    const std::size_t found = text.find(start);
    if (found == std::string::npos) {
        return;
    }
    std::string_view value = std::string_view(text).substr(found + start.size());
    value = value.substr(0, value.find('\n'));
    value.remove_suffix(value.ends_with(',') ? 1 : 0);
    if (is_plain_trace(value) || OrderedJson::accept(value)) {
        text.replace(found + start.size(), value.size(), nothing);
    }
}

}  // namespace

std::string write_record(const Record& record) {
    const InstanceIdentity& instance = record.run.instance;
    OrderedJson provenance;
    for (const auto& [name, field] : provenance_fields) {
        provenance[name] = record.provenance.*field;
    }
    if (!record.provenance.executable.empty()) {
        provenance["executable"] = record.provenance.executable;
    }
    if (!record.provenance.differing_files.empty()) {
        provenance["differing_files"] = record.provenance.differing_files;
    }
    OrderedJson json{
        {"format", record_format},
        {"instance",
         {{"name", instance.name},
          {"problem", instance.problem},
          {"sha256", instance.sha256},
          {"options", instance.options},
          {"stand_in", instance.stand_in},
          {"facts", instance.facts}}},
        {"solver", to_json(record.run.solver)},
        {"status", to_string(record.status)},
        {"message", record.message},
        {"lower_bound", to_json(record.lower_bound)},
        {"root_bound", to_json(record.root_bound)},
        {"upper_bound", to_json(record.upper_bound)},
        {"routes", routes_json(record)},
        {"seconds", record.seconds},
        {"cpu_seconds", record.cpu_seconds},
        {"peak_memory_mb", record.peak_memory_mb},
        {"stats", record.stats},
        {"seed", record.run.seed},
        {"limits", to_json(record.run.limits)},
        {"provenance", provenance},
        {"trace", record.trace},
    };
    for (const auto& [name, field] : costs_over_time) {
        for (const Improvement& point : record.*field) {
            json[name].push_back({point.seconds, point.cost});
        }
    }
    if (record.run.certify) {
        json["certify"] = true;
    }
    if (const std::optional<CertificateVerdict>& verdict = record.certificate) {
        json["certificate"] = {{"verified", verdict->verified},
                               {"lower_bound", to_json(verdict->lower_bound)},
                               {"failure", verdict->failure},
                               {"seconds", verdict->seconds}};
    }
    if (!record.output.empty()) {
        json["output"] = record.output;
    }
    std::string text;
    for (const auto& field : json.items()) {
        text += fmt::format("{}\n  \"{}\": {}", text.empty() ? '{' : ',', field.key(), dump(field.value()));
    }
    return text + "\n}\n";
}

Record read_record(const std::string& file_name, const std::string& text) {
    try {
        return record_from(OrderedJson::parse(text));
    } catch (const OrderedJson::exception& error) {
        throw InputError(file_name, 0, fmt::format("not a whole record: {}", error.what()));
    } catch (const InputError& error) {
        throw InputError(file_name, 0, error.what());
    }
}

Record read_record(const std::string& file_name, const std::string& text, RecordDetail detail) {
    std::string rest = text;
    if (detail != RecordDetail::whole) {
        blank_out(rest, "trace", "[]");
    }
    if (detail == RecordDetail::without_trace_routes_and_output) {
        blank_out(rest, "routes", "null");
        blank_out(rest, "output", "\"\"");
    }
    return read_record(file_name, rest);
}

std::string canonical_form(const RunIdentity& run) {
    OrderedJson form = OrderedJson::array({run.instance.sha256, run.instance.options, keyed_part(run.solver),
                                           run.seed, keyed_part(run.limits)});
    if (run.certify) {
        form.push_back("certify");
    }
    return dump(form);
}

std::string key_of(const RunIdentity& run) {
    return sha256(canonical_form(run)).substr(0, key_digits);
}

std::string describe(const Settings& settings) {
    InstanceOptions texts;
    for (const auto& [name, value] : settings) {
        texts[name] = std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
    }
    return describe(texts);
}

std::string describe(const InstanceOptions& options) {
    std::string text;
    for (const auto& [name, value] : options) {
        text += fmt::format("{}{}={}", text.empty() ? "" : " ", name, value);
    }
    return text;
}

Status parse_status(const std::string& name) {
    const auto* const found = std::ranges::find(status_names, name);
    if (found == status_names.end()) {
        throw InputError(unknown_name("status", name, {status_names.begin(), status_names.end()}));
    }
    return static_cast<Status>(found - status_names.begin());
}

}  // namespace routebench
