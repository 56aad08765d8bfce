#include "analysis/report/report.hpp"

#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "analysis/report/drawing_data.hpp"
#include "analysis/report/report_assets.hpp"
#include "analysis/tables/table_layout.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

using Json = nlohmann::json;

/// Of routes, output and networks together.
constexpr std::size_t most_detail_bytes = std::size_t{24} << 20U;

/// No text in it can end the script element that holds it.
std::string page_text(const Json& json) {
    return replace_all(json.dump(-1, ' ', false, Json::error_handler_t::replace), "<", "\\u003c");
}

Json page_json(const std::optional<Cost>& value) {
    return value ? Json(*value) : Json();
}

/// Of `marks`, `runs` and `best`, what no cell has is left empty.
Json page_json(const TableColumn& column) {
    constexpr std::size_t longest_name = 40;
    const bool is_prose =
        column.content == Content::words &&
        std::ranges::any_of(column.cells, [](const Cell& cell) { return cell.text.size() > longest_name; });
    Json json{{"block", column.block}, {"heading", column.heading}, {"prose", is_prose}};
    json["texts"] = json["marks"] = json["runs"] = json["best"] = Json::array();
    const bool has_marks = column.has_marks();
    const bool has_runs =
        std::ranges::any_of(column.cells, [](const Cell& cell) { return !cell.runs.empty(); });
    for (const Cell& cell : column.cells) {
        if (cell.is_best) {
            json["best"].push_back(json["texts"].size());
        }
        json["texts"].push_back(cell.shown_text());
        if (has_marks) {
            json["marks"].push_back(static_cast<int>(cell.mark));
        }
        if (has_runs) {
            json["runs"].push_back(cell.runs);
        }
    }
    return json;
}

Json page_json(const Table& table) {
    Json columns = Json::array();
    for (const TableColumn& column : as_shown(table).columns) {
        columns.push_back(page_json(column));
    }
    return {{"title", table.title},
            {"columns", std::move(columns)},
            {"notes", table.notes},
            {"details", table.details}};
}

Json page_json(const Report& report) {
    Json json{{"title", report.title}, {"notes", report.notes},   {"failures", report.failures},
              {"news", report.news},   {"tables", Json::array()}, {"figures", Json::array()},
              {"links", Json::array()}};
    for (const Table& table : report.tables) {
        json["tables"].push_back(page_json(table));
    }
    for (const Report::Figure& figure : report.figures) {
        json["figures"].push_back({{"title", figure.title}, {"svg", figure.svg}});
    }
    for (const Report::Link& link : report.links) {
        json["links"].push_back({{"group", link.group}, {"text", link.text}, {"path", link.path}});
    }
    for (const Mark mark :
         {Mark::none, Mark::reproduced, Mark::differs, Mark::better, Mark::worse, Mark::unfinished}) {
        json["marks"].push_back({{"word", spelling_of(mark).word}, {"symbol", spelling_of(mark).symbol}});
    }
    return json;
}

/// `instance` may be null.
Json detail_of(const Record& record, const Instance* instance) {
    Json json{{"output", record.output}, {"types", record.vehicle_types}, {"routes", Json::array()}};
    for (const std::vector<WrittenVisit>& route : record.routes.value_or(WrittenRoutes())) {
        Json& ends = json["routes"].emplace_back(Json::array());
        for (const WrittenVisit& visit : route) {
            ends.insert(ends.end(), {visit.from, visit.to});
        }
    }
    json["timetables"] = instance == nullptr ? Json() : timetables_for_page(*instance, record);
    json["solution"] = record.routes && record.upper_bound
                           ? write_solution(*record.routes, *record.upper_bound, record.vehicle_types)
                           : "";
    return json;
}

/// The members "details" and "networks", by the positions of runs and instances.
std::string details_json(const RunSource& source) {
    const Results& results = source.results;
    std::vector<std::pair<int, std::size_t>> ranked;
    std::set<std::size_t> has_best;
    for (std::size_t run = 0; run < results.records.size(); ++run) {
        const Record* const record = results.records[run].get();
        if (record != nullptr && (record->upper_bound || !record->provenance.executable.empty())) {
            const std::size_t instance = results.position(run).instance;
            const bool is_best = record->upper_bound == results.instances[instance].best_found &&
                                 has_best.insert(instance).second;
            ranked.emplace_back(is_failure(record->status) || is_best ? 0 : 1, run);
        }
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min(ranked.size(), most_detailed_runs));
    std::string details;
    std::string networks;
    std::set<std::size_t> drawn;
    for (auto next = ranked.begin();
         next != ranked.end() && details.size() + networks.size() < most_detail_bytes; ++next) {
        const std::optional<Record> record = source.record(next->second);
        if (!record) {
            continue;
        }
        const std::size_t position = results.position(next->second).instance;
        const Instance* const instance = source.instance(position);
        details += fmt::format("{}\"{}\":{}", details.empty() ? "" : ",\n", next->second,
                               page_text(detail_of(*record, instance)));
        if (instance != nullptr && record->routes && drawn.insert(position).second) {
            networks += fmt::format("{}\"{}\":{}", networks.empty() ? "" : ",\n", position,
                                    page_text(network_for_page(*instance)));
        }
    }
    return fmt::format("\"details\":{{{}}},\n\"networks\":{{{}}}", details, networks);
}

/// Texts that many runs share, each given once.
class Dictionary {
public:
    std::size_t position_of(const std::string& text) {
        const auto [entry, is_new] = positions_.try_emplace(text, texts_.size());
        if (is_new) {
            texts_.push_back(text);
        }
        return entry->second;
    }
    [[nodiscard]] const std::vector<std::string>& texts() const { return texts_; }

private:
    std::map<std::string, std::size_t> positions_;
    std::vector<std::string> texts_;
};

/// A run as the list that page.js calls Run.
void append_run(std::string& text, std::size_t run, const Record& record, Dictionary& dictionary) {
    const Provenance& from = record.provenance;
    const std::string origin =
        fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}\n{}", from.build, from.version, from.commit, from.compiler,
                    from.libraries, from.host, from.cpu, from.executable);
    const auto number = [](const std::optional<Cost>& value) { return value ? in_full(*value) : "null"; };
    std::string names;
    std::string values;
    for (const auto& [name, value] : record.stats) {
        names += name + '\n';
        fmt::format_to(std::back_inserter(values), ",{:.12g}", value);
    }
    fmt::format_to(std::back_inserter(text), "{}[{},{},{},{},{},{:.6g},{:.6g},{:.1f},{},{},{},{},[{}]]",
                   text.empty() ? "" : ",\n", run,
                   dictionary.position_of(std::string(to_string(record.status))), number(record.lower_bound),
                   number(record.root_bound), number(record.upper_bound), record.seconds, record.cpu_seconds,
                   record.peak_memory_mb, dictionary.position_of(record.message),
                   dictionary.position_of(origin), dictionary.position_of(from.date),
                   dictionary.position_of(names), std::string_view(values).substr(values.empty() ? 0 : 1));
}

std::string runs_json(const RunSource& source) {
    const Results& results = source.results;
    Json json{{"seeds", results.seeds}, {"memoryLimit", results.limits.memory_mb}};
    for (const InstanceEntry& instance : results.instances) {
        json["instances"].push_back(
            {{"label", instance.label()},
             {"family", instance.family},
             {"problem", instance.identity.problem},
             {"sha256", instance.identity.sha256},
             {"bestKnown", page_json(instance.is_public() ? instance.best_known : std::nullopt)}});
    }
    for (const SolverEntry& solver : results.solvers) {
        json["solvers"].push_back({{"label", solver.full_label()},
                                   {"settings", ""},
                                   {"preset", solver.preset},
                                   {"timeLimit", solver.time_limit.value_or(results.limits.seconds)}});
    }
    Dictionary dictionary;
    std::string runs;
    std::vector<bool> described(results.solvers.size());
    for (std::size_t run = 0; run < results.records.size(); ++run) {
        if (const Record* record = results.records[run].get()) {
            append_run(runs, run, *record, dictionary);
            if (const std::size_t solver = results.position(run).solver; !described[solver]) {
                described[solver] = true;
                json["solvers"][solver]["settings"] =
                    record->run.solver.name + ' ' + describe(record->run.solver.parameters);
            }
        }
    }
    json["texts"] = dictionary.texts();
    return fmt::format("{{\"runs\":[{}],\n{},\n{}", runs, details_json(source), page_text(json).substr(1));
}

}  // namespace

std::string to_html(const Report& report, const RunSource* runs) {
    return fmt::format(
        R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>{}</style>
</head>
<body>
<noscript>This page needs JavaScript. Its tables are beside it as CSV, Markdown and LaTeX.</noscript>
<script type="application/json" id="report">{}</script>
<script type="application/json" id="experiment">{}</script>
<script>{}</script>
</body>
</html>
)",
        replace_all(replace_all(report.title, "&", "&amp;"), "<", "&lt;"), report_style,
        page_text(page_json(report)), runs == nullptr ? "null" : runs_json(*runs), report_script);
}

}  // namespace routebench
