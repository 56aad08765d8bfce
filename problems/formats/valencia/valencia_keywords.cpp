#include "problems/formats/valencia/valencia_keywords.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/refusals.hpp"
#include "support/words.hpp"

namespace routebench {

const std::map<std::string, ValenciaKey, std::less<>>& valencia_keywords() {
    static const std::map<std::string, ValenciaKey, std::less<>> keys{
        {"NOMBRE", ValenciaKey::name},
        {"NAME", ValenciaKey::name},
        {"VERTICES", ValenciaKey::vertices},
        {"NODES", ValenciaKey::vertices},
        {"ARISTAS_REQ", ValenciaKey::required_count},
        {"EDGES_REQ", ValenciaKey::required_count},
        {"REQ_EDGES", ValenciaKey::required_count},
        {"REQUIRED_EDGES", ValenciaKey::required_count},
        {"ARISTAS_NOREQ", ValenciaKey::other_count},
        {"EDGES_NOREQ", ValenciaKey::other_count},
        {"NOREQ_EDGES", ValenciaKey::other_count},
        {"NON_REQUIRED_EDGES", ValenciaKey::other_count},
        {"CAPACIDAD", ValenciaKey::capacity},
        {"CAPACITY", ValenciaKey::capacity},
        {"DEPOSITO", ValenciaKey::depot},
        {"DEPOT", ValenciaKey::depot},
        {"TIPO_COSTES_ARISTAS", ValenciaKey::cost_type},
        {"TIPO_COSTES", ValenciaKey::cost_type},
        {"COSTE_TOTAL_REQ", ValenciaKey::required_cost},
        {"TOTAL_COST_OF_REQUIRED_EDGES", ValenciaKey::required_cost},
        {"LISTA_ARISTAS_REQ", ValenciaKey::required_list},
        {"EDGE_REQ_LIST", ValenciaKey::required_list},
        {"LIST_REQ_EDGES", ValenciaKey::required_list},
        {"LISTA_ARISTAS_NOREQ", ValenciaKey::other_list},
        {"EDGE_NOREQ_LIST", ValenciaKey::other_list},
        {"LIST_NOREQ_EDGES", ValenciaKey::other_list},
        {"NODES_COST_DEMAND", ValenciaKey::mixed_list},
        {"END", ValenciaKey::end},
        {"EOF", ValenciaKey::end},
        {"COMENTARIO", ValenciaKey::ignored},
        {"COMMENT", ValenciaKey::ignored},
        {"UPPER_BOUND", ValenciaKey::ignored},
        {"VEHICULOS", ValenciaKey::vehicles},
        {"VEHICLES", ValenciaKey::vehicles},
        {"REQ_ARCS", ValenciaKey::required_arc_count},
        {"NOREQ_ARCS", ValenciaKey::other_arc_count},
        {"DUMPING_COST", ValenciaKey::dumping_cost},
        {"MAX_TRIP", ValenciaKey::max_trip},
        {"LIST_REQ_ARCS", ValenciaKey::required_arc_list},
        {"LIST_NOREQ_ARCS", ValenciaKey::other_arc_list},
        {"COST_MUL", ValenciaKey::deadheading_pace},
        {"DEMAND_MUL", ValenciaKey::serving_pace},
    };
    return keys;
}

ValenciaEntry valencia_entry(const Line& line) {
    const std::string_view text = line.text;
    const auto keyword = [](std::string_view words) {
        return fmt::format("{}", fmt::join(split(upper_case(words), " \t-"), "_"));
    };
    std::size_t end = text.find_first_of(":=");
    if (end == std::string_view::npos && !valencia_keywords().contains(keyword(text))) {
        end = text.find_last_of(blanks);
    }
    const std::string_view value = end == std::string_view::npos ? "" : trim(text.substr(end + 1));
    return {line.number, keyword(text.substr(0, end)), std::string(value)};
}

std::string why_unknown_in_valencia(const std::string& keyword) {
    const auto has = [&](std::string_view part) { return keyword.find(part) != std::string::npos; };
    if (has("DURATION") || has("DISTANCE") || has("SERVICE_TIME")) {
        return keyword + " is not supported in this format, in which MAX_TRIP limits a route's duration";
    }
    if (has("REQ_NODES") || has("REQUIRED_NODES")) {
        return keyword + " is not supported in this format: required vertices need NEARP or JSON";
    }
    std::vector<std::string> valid;
    for (const auto& known : valencia_keywords()) {
        valid.push_back(known.first);
    }
    return why_unknown("keyword", keyword, valid);
}

}  // namespace routebench
