#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "problems/formats/refusals.hpp"
#include "problems/formats/valencia/valencia_format.hpp"
#include "problems/formats/valencia/valencia_keywords.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// One of the four lists of streets, and the keyword that counts them.
struct ListKind {
    ValenciaKey list;
    ValenciaKey count;
    bool required;
    bool one_way;
};

constexpr std::array<ListKind, 4> list_kinds{
    {{ValenciaKey::required_list, ValenciaKey::required_count, true, false},
     {ValenciaKey::other_list, ValenciaKey::other_count, false, false},
     {ValenciaKey::required_arc_list, ValenciaKey::required_arc_count, true, true},
     {ValenciaKey::other_arc_list, ValenciaKey::other_arc_count, false, true}}};

/// The values on a street's line.
struct Fields {
    std::optional<Cost> cost{};
    std::optional<Cost> service_cost{};
    std::optional<Load> demand{};
    std::optional<double> start{};
    std::optional<double> end{};
};

bool is_edge_line(const Line& line) {
    return line.text.front() == '(' || std::isdigit(static_cast<unsigned char>(line.text.front())) != 0;
}

class ValenciaReader {
public:
    explicit ValenciaReader(const TextFile& file) : file_(file) {}

    InstanceData read(const std::vector<Line>& lines) {
        for (const Line& line : lines) {
            last_line_ = line.number;
            if (is_comment(line) || is_rule(line)) {
                continue;
            }
            if (&line == &lines.front() && !is_numeric_entry(line) &&
                !valencia_keywords().contains(valencia_entry(line).keyword)) {
                skip_remark(file_, line, data_.notes);
            } else if (is_edge_line(line)) {
                read_edge(line);
            } else {
                read_entry(valencia_entry(line));
            }
        }
        for (const ListKind& kind : list_kinds) {
            check_count(kind);
        }
        read_header();
        number_vertices();
        choose_problem();
        limit_trips();
        return std::move(data_);
    }

private:
    void read_entry(const ValenciaEntry& entry) {
        const auto found = valencia_keywords().find(entry.keyword);
        if (found == valencia_keywords().end()) {
            file_.fail(entry.line, why_unknown_in_valencia(entry.keyword));
        }
        const ValenciaKey key = found->second;
        if (key == ValenciaKey::cost_type && !upper_case(entry.value).starts_with("EXPLICIT")) {
            file_.fail(entry.line, fmt::format("{} is not supported: only explicit costs are",
                                               trim(entry.keyword + ' ' + entry.value)));
        }
        if (key == ValenciaKey::ignored || key == ValenciaKey::end) {
            return;
        }
        if (key == ValenciaKey::vehicles) {
            const double count = parse_number(entry.value).value_or(0);
            data_.vehicles = count >= 1 && count <= max_vehicles ? static_cast<std::size_t>(count) : 0;
            return;
        }
        if (const auto* kind = std::ranges::find(list_kinds, key, &ListKind::list);
            kind != list_kinds.end()) {
            list_ = *kind;
        } else if (key == ValenciaKey::mixed_list) {
            list_ = {key, ValenciaKey::required_count, false, false};
        }
        const auto [earlier, is_new] = entries_.emplace(key, entry);
        if (!is_new) {
            file_.fail(entry.line,
                       fmt::format("{} was already given on line {}", entry.keyword, earlier->second.line));
        }
    }

    void read_edge(const Line& line) {
        if (!list_) {
            file_.fail(line.number, "an edge comes before LISTA_ARISTAS_REQ or LISTA_ARISTAS_NOREQ");
        }
        const std::vector<std::string_view> words = split(line.text, " \t(),;:=");
        if (words.size() < 3) {
            fail_incomplete(line);
        }
        Edge edge;
        edge.from = static_cast<Vertex>(file_.integer(line.number, words[0], "a vertex", 0, max_vertices));
        edge.to = static_cast<Vertex>(file_.integer(line.number, words[1], "a vertex", 0, max_vertices));
        const Fields fields = read_fields(line, words);
        if (!(fields.cost || fields.service_cost) || (list_->required && !fields.demand)) {
            fail_incomplete(line);
        }
        edge.cost = fields.cost ? *fields.cost : *fields.service_cost;
        edge.demand = fields.demand.value_or(0);
        if (!list_->required && list_->list != ValenciaKey::mixed_list && edge.demand > 0) {
            file_.fail(line.number, "an edge that is not required has a demand");
        }
        edge.required = list_->required || edge.demand > 0;
        edge.one_way = list_->one_way;
        if (edge.required && fields.service_cost != edge.cost) {
            edge.service_cost = fields.service_cost;
        }
        if (edge.required) {
            edge.window = {fields.start.value_or(0), fields.end.value_or(infinity)};
        } else if ((fields.start || fields.end) && !std::exchange(has_idle_window_, true)) {
            data_.notes.push_back(fmt::format(
                "windows on edges that are not required, as on line {}, limit nothing", line.number));
        }
        if (edge.window.closes < edge.window.opens) {
            file_.fail(line.number,
                       fmt::format("the window of edge ({},{}) is reversed: it opens at {} and closes at {}",
                                   edge.from, edge.to, edge.window.opens, edge.window.closes));
        }
        data_.edges.push_back(edge);
        edge_lines_.push_back(line.number);
    }

    [[nodiscard]] Fields read_fields(const Line& line, const std::vector<std::string_view>& words) const {
        // The line has a label before each value, or none: the cost and then the demand.
        const bool bare = words.size() <= 4 && parse_number(words[2]);
        Fields fields;
        for (std::size_t at = 2; at < words.size(); ++at) {
            if (!bare && at == 4 && fields.cost && parse_number(words[at])) {
                fail_second_cost(line, words[at]);
            }
            const std::string label = bare ? (fields.cost ? "DEMAND" : "COST") : upper_case(words[at++]);
            if (at == words.size()) {
                fail_incomplete(line);
            }
            const bool is_cost =
                label == "COSTE" || label == "COST" || label == "TRAV_COST" || label == "TRAVE_COST";
            if (is_cost && fields.cost.value_or(parse_number(words[at]).value_or(0)) ==
                               parse_number(words[at]).value_or(0)) {
                fields.cost = file_.number(line.number, words[at], "a cost", max_cost);
            } else if (label == "SERV_COST" && !fields.service_cost) {
                fields.service_cost = file_.number(line.number, words[at], "a cost", max_cost);
            } else if ((label == "DEMANDA" || label == "DEMAND") && !fields.demand) {
                fields.demand = file_.integer(line.number, words[at], "a demand", 0, max_load);
            } else if ((label == "START" && !fields.start) || (label == "END" && !fields.end)) {
                (label == "START" ? fields.start : fields.end) =
                    file_.number(line.number, words[at], "a time", max_cost);
            } else {
                file_.fail(line.number, fmt::format("unexpected {} in the edge {}", in_quotes(label),
                                                    in_quotes(line.text)));
            }
        }
        return fields;
    }

    [[nodiscard]] std::int64_t listed(bool required, bool one_way) const {
        return std::ranges::count_if(data_.edges, [&](const Edge& edge) {
            return edge.required == required && edge.one_way == one_way;
        });
    }

    [[noreturn]] void fail_second_cost(const Line& line, std::string_view second) const {
        const bool follows_comma = *(second.data() - 1) == ',';
        file_.fail(line.number,
                   fmt::format("the edge {} has two costs, and a cost for each direction (a windy network) "
                               "is not supported{}",
                               in_quotes(line.text), follows_comma ? "; a point marks decimals" : ""));
    }

    [[noreturn]] void fail_incomplete(const Line& line) const {
        const ListKind kind = list_.value_or(list_kinds.front());
        const bool required = kind.required || kind.list == ValenciaKey::mixed_list;
        std::string cause = fmt::format("the edge {} is incomplete: expected '(u, v) coste c{}'",
                                        in_quotes(line.text), required ? " demanda q" : "");
        if (const auto declared = entries_.find(kind.count); declared != entries_.end()) {
            cause += fmt::format("; {} declares {} edges, and {} came before it", declared->second.keyword,
                                 declared->second.value, listed(required, kind.one_way));
        }
        file_.fail(line.number, cause);
    }

    [[nodiscard]] std::optional<double> number(ValenciaKey key, double most) const {
        const auto found = entries_.find(key);
        if (found == entries_.end()) {
            return std::nullopt;
        }
        return file_.number(found->second.line, found->second.value, found->second.keyword, most);
    }

    [[nodiscard]] std::int64_t integer(ValenciaKey key, std::string_view keyword, std::int64_t least,
                                       std::int64_t most) const {
        const auto found = entries_.find(key);
        if (found == entries_.end()) {
            file_.fail(last_line_, fmt::format("the file ends without {}", keyword));
        }
        return file_.integer(found->second.line, found->second.value, found->second.keyword, least, most);
    }

    void check_count(const ListKind& kind) const {
        const ValenciaKey key = kind.count;
        if (!entries_.contains(key) &&
            (key != ValenciaKey::required_count || entries_.contains(ValenciaKey::required_arc_count))) {
            return;
        }
        const std::int64_t declared = integer(key, "ARISTAS_REQ", 0, max_edges);
        const std::int64_t found = listed(kind.required, kind.one_way);
        if (declared != found) {
            const ValenciaEntry& entry = entries_.at(key);
            file_.fail(entry.line, fmt::format("{} declares {} edges, but {} are listed", entry.keyword,
                                               declared, found));
        }
    }

    void read_header() {
        data_.vertex_count =
            static_cast<std::size_t>(integer(ValenciaKey::vertices, "VERTICES", 1, max_vertices));
        data_.capacity = integer(ValenciaKey::capacity, "CAPACIDAD", 1, max_load);
        data_.depot = static_cast<Vertex>(integer(ValenciaKey::depot, "DEPOSITO", 0, max_vertices));
        if (const auto name = entries_.find(ValenciaKey::name); name != entries_.end()) {
            data_.name = name->second.value;
        }
        data_.declared_required_cost = number(ValenciaKey::required_cost, max_cost * max_edges);
    }

    /// The format does not name its problem: the features in the file decide.
    void choose_problem() {
        const auto any_edge = [&](const auto& holds) { return std::ranges::any_of(data_.edges, holds); };
        const Cost dumping_cost = number(ValenciaKey::dumping_cost, max_cost).value_or(0);
        if (entries_.contains(ValenciaKey::deadheading_pace) ||
            entries_.contains(ValenciaKey::serving_pace) ||
            any_edge([](const Edge& edge) { return edge.window != Window{}; })) {
            data_.problem = Problem::carp_tw;
            data_.paces = {number(ValenciaKey::deadheading_pace, max_cost).value_or(1),
                           number(ValenciaKey::serving_pace, max_cost).value_or(1)};
            if (!entries_.contains(ValenciaKey::deadheading_pace) ||
                !entries_.contains(ValenciaKey::serving_pace)) {
                data_.notes.emplace_back("COST_MUL or DEMAND_MUL is not given, so that pace is 1");
            }
        } else if (dumping_cost > 0 ||
                   any_edge([](const Edge& edge) { return edge.one_way || edge.service_cost; })) {
            data_.problem = Problem::md_carp;
        }
        if (dumping_cost > 0) {
            data_.vehicle_types = {
                {.capacity = data_.capacity, .fixed_cost = dumping_cost, .depot = data_.depot}};
        }
    }

    /// A trip's length is its cost, so it includes the dumping. A limit of 0 is none.
    void limit_trips() {
        const double limit = number(ValenciaKey::max_trip, max_cost).value_or(0);
        const Cost dumping_cost = number(ValenciaKey::dumping_cost, max_cost).value_or(0);
        if (limit == 0) {
            return;
        }
        if (limit < dumping_cost) {
            file_.fail(entries_.at(ValenciaKey::max_trip).line,
                       "MAX_TRIP is below DUMPING_COST, which it includes");
        }
        data_.max_duration = limit - dumping_cost;
        if (dumping_cost > 0) {
            data_.notes.push_back(
                fmt::format("MAX_TRIP includes the dumping, which leaves {} for driving and serving",
                            in_full(data_.max_duration)));
        }
    }

    /// Vertices count from 1 unless a 0 occurs.
    void number_vertices() {
        const bool has_zero = data_.depot == 0 || std::ranges::any_of(data_.edges, [](const Edge& edge) {
                                  return edge.from == 0 || edge.to == 0;
                              });
        const std::size_t first = has_zero ? 0 : 1;
        data_.first_vertex_number = first;
        const auto shift = [&](Vertex& vertex, std::size_t line) {
            if (vertex - first >= data_.vertex_count) {
                file_.fail(line,
                           fmt::format("there is no vertex {}: the {} vertices are numbered {} to {}", vertex,
                                       data_.vertex_count, first, data_.vertex_count + first - 1));
            }
            vertex -= first;
        };
        for (std::size_t index = 0; index < data_.edges.size(); ++index) {
            shift(data_.edges[index].from, edge_lines_[index]);
            shift(data_.edges[index].to, edge_lines_[index]);
        }
        shift(data_.depot, entries_.at(ValenciaKey::depot).line);
    }

    const TextFile& file_;
    InstanceData data_;
    std::map<ValenciaKey, ValenciaEntry> entries_;
    std::vector<std::size_t> edge_lines_;
    std::optional<ListKind> list_;
    std::size_t last_line_ = 0;
    bool has_idle_window_ = false;
};

}  // namespace

bool looks_like_valencia(const std::vector<Line>& lines) {
    return std::ranges::any_of(lines, [](const Line& line) {
        if (is_edge_line(line)) {
            return false;
        }
        const auto found = valencia_keywords().find(valencia_entry(line).keyword);
        return found != valencia_keywords().end() &&
               (found->second == ValenciaKey::vertices || found->second == ValenciaKey::required_count ||
                found->second == ValenciaKey::required_list || found->first == "NOMBRE");
    });
}

InstanceData read_valencia(const TextFile& file, const std::vector<Line>& lines) {
    return ValenciaReader(file).read(lines);
}

}  // namespace routebench
