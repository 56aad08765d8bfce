#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <optional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/valencia/valencia_format.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

enum class Key {
    name,
    vertices,
    required_count,
    other_count,
    required_arc_count,
    other_arc_count,
    capacity,
    depot,
    cost_type,
    required_cost,
    required_list,
    other_list,
    required_arc_list,
    other_arc_list,
    mixed_list,
    dumping_cost,
    deadheading_pace,
    serving_pace,
    vehicles,  ///< A suggestion: the fleet is free.
    end,
    ignored,  ///< Comments and bounds.
};

/// One of the four lists of streets, and the keyword that counts them.
struct ListKind {
    Key list;
    Key count;
    bool required;
    bool one_way;
};

constexpr std::array<ListKind, 4> list_kinds{{{Key::required_list, Key::required_count, true, false},
                                              {Key::other_list, Key::other_count, false, false},
                                              {Key::required_arc_list, Key::required_arc_count, true, true},
                                              {Key::other_arc_list, Key::other_arc_count, false, true}}};

/// The values on a street's line.
struct Fields {
    std::optional<Cost> cost{};
    std::optional<Cost> service_cost{};
    std::optional<Load> demand{};
    std::optional<double> start{};
    std::optional<double> end{};
};

const std::map<std::string, Key, std::less<>>& keywords() {
    static const std::map<std::string, Key, std::less<>> keys{
        {"NOMBRE", Key::name},
        {"NAME", Key::name},
        {"VERTICES", Key::vertices},
        {"NODES", Key::vertices},
        {"ARISTAS_REQ", Key::required_count},
        {"EDGES_REQ", Key::required_count},
        {"REQ_EDGES", Key::required_count},
        {"REQUIRED_EDGES", Key::required_count},
        {"ARISTAS_NOREQ", Key::other_count},
        {"EDGES_NOREQ", Key::other_count},
        {"NOREQ_EDGES", Key::other_count},
        {"NON_REQUIRED_EDGES", Key::other_count},
        {"CAPACIDAD", Key::capacity},
        {"CAPACITY", Key::capacity},
        {"DEPOSITO", Key::depot},
        {"DEPOT", Key::depot},
        {"TIPO_COSTES_ARISTAS", Key::cost_type},
        {"TIPO_COSTES", Key::cost_type},
        {"COSTE_TOTAL_REQ", Key::required_cost},
        {"TOTAL_COST_OF_REQUIRED_EDGES", Key::required_cost},
        {"LISTA_ARISTAS_REQ", Key::required_list},
        {"EDGE_REQ_LIST", Key::required_list},
        {"LIST_REQ_EDGES", Key::required_list},
        {"LISTA_ARISTAS_NOREQ", Key::other_list},
        {"EDGE_NOREQ_LIST", Key::other_list},
        {"LIST_NOREQ_EDGES", Key::other_list},
        {"NODES_COST_DEMAND", Key::mixed_list},
        {"END", Key::end},
        {"EOF", Key::end},
        {"COMENTARIO", Key::ignored},
        {"COMMENT", Key::ignored},
        {"UPPER_BOUND", Key::ignored},
        {"VEHICULOS", Key::vehicles},
        {"VEHICLES", Key::vehicles},
        {"REQ_ARCS", Key::required_arc_count},
        {"NOREQ_ARCS", Key::other_arc_count},
        {"DUMPING_COST", Key::dumping_cost},
        {"LIST_REQ_ARCS", Key::required_arc_list},
        {"LIST_NOREQ_ARCS", Key::other_arc_list},
        {"COST_MUL", Key::deadheading_pace},
        {"DEMAND_MUL", Key::serving_pace},
    };
    return keys;
}

/// A limit on a trip, turn costs, facilities or required nodes.
bool is_unmodelled(std::string_view keyword) {
    constexpr std::array<std::string_view, 8> parts{"MAX_TRIP",     "DURATION",      "DISTANCE",
                                                    "SERVICE_TIME", "TURN",          "DUMPING_SITES",
                                                    "REQ_NODES",    "REQUIRED_NODES"};
    return std::ranges::any_of(
        parts, [&](std::string_view part) { return keyword.find(part) != std::string_view::npos; });
}

/// A header line: "KEY : value", "KEY value" or "KEY".
struct Entry {
    std::size_t line = 0;
    std::string keyword;
    std::string value;
};

Entry to_entry(const Line& line) {
    const std::string_view text = line.text;
    const auto keyword = [](std::string_view words) {
        return fmt::format("{}", fmt::join(split(upper_case(words), " \t-"), "_"));
    };
    std::size_t end = text.find_first_of(":=");
    if (end == std::string_view::npos && !keywords().contains(keyword(text))) {
        end = text.find_last_of(blanks);
    }
    const std::string_view value = end == std::string_view::npos ? "" : trim(text.substr(end + 1));
    return {line.number, keyword(text.substr(0, end)), std::string(value)};
}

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
                !keywords().contains(to_entry(line).keyword)) {
                data_.notes.push_back(fmt::format("line {} was taken for a title", line.number));
            } else if (is_edge_line(line)) {
                read_edge(line);
            } else {
                read_entry(to_entry(line));
            }
        }
        for (const ListKind& kind : list_kinds) {
            check_count(kind);
        }
        read_header();
        number_vertices();
        choose_problem();
        return std::move(data_);
    }

private:
    void read_entry(const Entry& entry) {
        const auto found = keywords().find(entry.keyword);
        if (found == keywords().end()) {
            if (is_unmodelled(entry.keyword)) {
                file_.fail(entry.line,
                           entry.keyword + " is not supported: it is a constraint that we do not model");
            }
            std::vector<std::string> valid;
            for (const auto& known : keywords()) {
                valid.push_back(known.first);
            }
            file_.fail(entry.line, unknown_name("keyword", entry.keyword, valid));
        }
        const Key key = found->second;
        if (key == Key::cost_type && !upper_case(entry.value).starts_with("EXPLICIT")) {
            file_.fail(entry.line, fmt::format("{} is not supported: only explicit costs are",
                                               trim(entry.keyword + ' ' + entry.value)));
        }
        if (key == Key::ignored || key == Key::end) {
            return;
        }
        if (key == Key::vehicles) {
            const double count = parse_number(entry.value).value_or(0);
            data_.vehicles = count >= 1 && count <= max_vehicles ? static_cast<std::size_t>(count) : 0;
            return;
        }
        if (const auto* kind = std::ranges::find(list_kinds, key, &ListKind::list);
            kind != list_kinds.end()) {
            list_ = *kind;
        } else if (key == Key::mixed_list) {
            list_ = {key, Key::required_count, false, false};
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
        if (!list_->required && list_->list != Key::mixed_list && edge.demand > 0) {
            file_.fail(line.number, "an edge that is not required has a demand");
        }
        edge.required = list_->required || edge.demand > 0;
        edge.one_way = list_->one_way;
        if (edge.required && fields.service_cost != edge.cost) {
            edge.service_cost = fields.service_cost;
        }
        if (edge.required) {
            edge.window = {fields.start.value_or(0), fields.end.value_or(infinity)};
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

    [[noreturn]] void fail_incomplete(const Line& line) const {
        const ListKind kind = list_.value_or(list_kinds.front());
        const bool required = kind.required || kind.list == Key::mixed_list;
        std::string cause = fmt::format("the edge {} is incomplete: expected '(u, v) coste c{}'",
                                        in_quotes(line.text), required ? " demanda q" : "");
        if (const auto declared = entries_.find(kind.count); declared != entries_.end()) {
            cause += fmt::format("; {} declares {} edges, and {} came before it", declared->second.keyword,
                                 declared->second.value, listed(required, kind.one_way));
        }
        file_.fail(line.number, cause);
    }

    [[nodiscard]] std::optional<double> number(Key key, double most) const {
        const auto found = entries_.find(key);
        if (found == entries_.end()) {
            return std::nullopt;
        }
        return file_.number(found->second.line, found->second.value, found->second.keyword, most);
    }

    [[nodiscard]] std::int64_t integer(Key key, std::string_view keyword, std::int64_t least,
                                       std::int64_t most) const {
        const auto found = entries_.find(key);
        if (found == entries_.end()) {
            file_.fail(last_line_, fmt::format("the file ends without {}", keyword));
        }
        return file_.integer(found->second.line, found->second.value, found->second.keyword, least, most);
    }

    void check_count(const ListKind& kind) const {
        const Key key = kind.count;
        if (!entries_.contains(key) &&
            (key != Key::required_count || entries_.contains(Key::required_arc_count))) {
            return;
        }
        const std::int64_t declared = integer(key, "ARISTAS_REQ", 0, max_edges);
        const std::int64_t found = listed(kind.required, kind.one_way);
        if (declared != found) {
            const Entry& entry = entries_.at(key);
            file_.fail(entry.line, fmt::format("{} declares {} edges, but {} are listed", entry.keyword,
                                               declared, found));
        }
    }

    void read_header() {
        data_.vertex_count = static_cast<std::size_t>(integer(Key::vertices, "VERTICES", 1, max_vertices));
        data_.capacity = integer(Key::capacity, "CAPACIDAD", 1, max_load);
        data_.depot = static_cast<Vertex>(integer(Key::depot, "DEPOSITO", 0, max_vertices));
        if (const auto name = entries_.find(Key::name); name != entries_.end()) {
            data_.name = name->second.value;
        }
        data_.declared_required_cost = number(Key::required_cost, max_cost * max_edges);
    }

    /// The format does not name its problem: the features in the file decide.
    void choose_problem() {
        const auto any_edge = [&](const auto& holds) { return std::ranges::any_of(data_.edges, holds); };
        const Cost dumping_cost = number(Key::dumping_cost, max_cost).value_or(0);
        if (entries_.contains(Key::deadheading_pace) || entries_.contains(Key::serving_pace) ||
            any_edge([](const Edge& edge) { return edge.window != Window{}; })) {
            data_.problem = Problem::carp_tw;
            data_.paces = {number(Key::deadheading_pace, max_cost).value_or(1),
                           number(Key::serving_pace, max_cost).value_or(1)};
            if (!entries_.contains(Key::deadheading_pace) || !entries_.contains(Key::serving_pace)) {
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
        shift(data_.depot, entries_.at(Key::depot).line);
    }

    const TextFile& file_;
    InstanceData data_;
    std::map<Key, Entry> entries_;
    std::vector<std::size_t> edge_lines_;
    std::optional<ListKind> list_;
    std::size_t last_line_ = 0;
};

}  // namespace

bool looks_like_valencia(const std::vector<Line>& lines) {
    return std::ranges::any_of(lines, [](const Line& line) {
        if (is_edge_line(line)) {
            return false;
        }
        const auto found = keywords().find(to_entry(line).keyword);
        return found != keywords().end() &&
               (found->second == Key::vertices || found->second == Key::required_count ||
                found->second == Key::required_list || found->first == "NOMBRE");
    });
}

InstanceData read_valencia(const TextFile& file, const std::vector<Line>& lines) {
    return ValenciaReader(file).read(lines);
}

}  // namespace routebench
