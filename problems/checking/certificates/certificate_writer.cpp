#include <variant>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "problems/checking/certificates/certificate_file.hpp"

namespace routebench {

namespace certificate {

namespace {

template <typename Item, typename Write>
std::string written_list(const std::vector<Item>& items, const Write& write,
                         std::string_view line_break = "") {
    std::string text = "[";
    for (const Item& item : items) {
        text += text.size() > 1 ? "," : "";
        text += line_break;
        text += write(item);
    }
    return text + ']';
}

std::string written_positions(const std::vector<std::size_t>& positions) {
    return written_list(positions, [](std::size_t position) { return std::to_string(position + 1); });
}

std::string written_pairs(const std::vector<std::pair<std::size_t, std::int64_t>>& pairs) {
    return written_list(pairs,
                        [](const auto& pair) { return fmt::format("[{},{}]", pair.first + 1, pair.second); });
}

std::string written_visits(const std::vector<Visit>& visits) {
    return written_list(visits, [](const Visit& visit) {
        return fmt::format("{}{}", visit.reversed ? "-" : "", visit.service + 1);
    });
}

/// Writes any count, node or route.
struct ItemWriter {
    std::string operator()(const Routes& routes) const {
        return routes.vehicle_type == no_index ? R"({"routes":"all"})"
                                               : fmt::format(R"({{"routes":{}}})", routes.vehicle_type + 1);
    }
    std::string operator()(const Crossings& set) const {
        return fmt::format(R"({{"crossings":{}}})", written_positions(set.vertices));
    }
    std::string operator()(const Moves& moves) const {
        const auto write = [](const auto& pair) { return written_positions({pair.first, pair.second}); };
        return fmt::format(R"({{"moves":{}}})", written_list(moves.pairs, write));
    }
    std::string operator()(const Successions& pair) const {
        return fmt::format(R"({{"successions":{}}})", written_positions({pair.one, pair.other}));
    }
    std::string operator()(const RankOne& cut) const {
        return fmt::format(R"({{"rank_one":{},"denominator":{},"memory":{}}})", written_pairs(cut.members),
                           cut.denominator, written_positions(cut.memory));
    }
    std::string operator()(const NgSets& sets) const { return written_list(sets, written_positions); }
    std::string operator()(const Branch& branch) const {
        return fmt::format(R"({{"branch":{},"at_most":{}}})", branch.count + 1, branch.at_most);
    }
    std::string operator()(const Leaf& leaf) const {
        return fmt::format(R"({{"service_duals":{},"count_duals":{}{}}})",
                           written_list(leaf.service_duals, [](Units dual) { return std::to_string(dual); }),
                           written_pairs(leaf.count_duals),
                           leaf.ng_sets ? fmt::format(R"(,"ng_sets":{})", *leaf.ng_sets + 1) : "");
    }
    std::string operator()(const Route& route) const {
        return fmt::format(R"({{"vehicle_type":{},"visits":{}}})", route.vehicle_type + 1,
                           written_visits(route.visits));
    }
    std::string operator()(const WeightedRoute& route) const {
        return fmt::format(R"({{"weight":{},"visits":{}}})", route.weight, written_visits(route.visits));
    }
    template <typename... Kinds>
    std::string operator()(const std::variant<Kinds...>& item) const {
        return std::visit(*this, item);
    }
};

template <typename Item>
std::string written_lines(const std::vector<Item>& items) {
    return written_list(items, ItemWriter(), "\n    ");
}

}  // namespace

}  // namespace certificate

std::string write_certificate(const Certificate& proof) {
    using certificate::written_lines;
    std::string text = fmt::format("{{\n  \"format\": \"{}\"", certificate_format);
    const auto add = [&](std::string_view key, const auto& value) {
        text += fmt::format(",\n  \"{}\": {}", key, value);
    };
    add("version", certificate_version);
    if (const std::optional<certificate::Subject>& subject = proof.subject) {
        const nlohmann::json json{
            {"name", subject->name}, {"sha256", subject->sha256}, {"options", subject->options}};
        add("instance", json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
    }
    add("lower_bound",
        proof.lower_bound == infinity ? R"("infinity")" : fmt::format("{}", proof.lower_bound));
    if (proof.solution) {
        add("solution", written_lines(proof.solution->routes));
    }
    add("scale", proof.scale);
    add("counts", written_lines(proof.counts));
    add("ng_sets", written_lines(proof.ng_sets));
    add("tree", written_lines(proof.tree));
    if (proof.lp) {
        add("lp", fmt::format(R"({{"relaxation":"{}","routes":{}}})",
                              relaxation_names.at(static_cast<std::size_t>(proof.lp->relaxation)),
                              written_lines(proof.lp->routes)));
    }
    return text + "\n}\n";
}

}  // namespace routebench
