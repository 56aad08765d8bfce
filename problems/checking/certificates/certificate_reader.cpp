#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "problems/checking/certificates/certificate_file.hpp"
#include "support/json_node.hpp"

namespace routebench {

namespace certificate {

namespace {

std::size_t read_position(const JsonNode& node) {
    return static_cast<std::size_t>(node.integer(1, most_units) - 1);
}

std::int64_t read_whole(const JsonNode& node) {
    return node.integer(-most_units, most_units);
}

template <typename Read>
auto read_list(const JsonNode& list, const Read& read) {
    if (!list.is_list()) {
        list.fail(in_quotes(list.key()) + " needs a list here");
    }
    std::vector<decltype(read(list))> items;
    for (const JsonNode& item : list.items()) {
        items.push_back(read(item));
    }
    return items;
}

template <typename Read>
auto read_list_at(const JsonNode& object, std::string_view key, const Read& read) {
    const JsonNode* const list = object.find(key);
    return list == nullptr ? std::vector<decltype(read(object))>() : read_list(*list, read);
}

std::vector<std::size_t> read_positions(const JsonNode& list) {
    return read_list(list, read_position);
}

std::span<const JsonNode> two_items(const JsonNode& pair) {
    if (pair.items().size() != 2) {
        pair.fail(in_quotes(pair.key()) + " needs a pair of numbers here");
    }
    return pair.items();
}

std::pair<std::size_t, std::size_t> read_two_positions(const JsonNode& pair) {
    return {read_position(two_items(pair)[0]), read_position(two_items(pair)[1])};
}

std::pair<std::size_t, std::int64_t> read_position_and_whole(const JsonNode& pair) {
    return {read_position(two_items(pair)[0]), read_whole(two_items(pair)[1])};
}

Visit read_visit(const JsonNode& node) {
    const std::int64_t number = read_whole(node);
    if (number == 0) {
        node.fail("a visit is a service's number from 1, or minus that if it is reversed");
    }
    return {static_cast<ServiceId>(std::abs(number) - 1), number < 0};
}

Route read_route(const JsonNode& node) {
    node.allow_keys({"visits", "vehicle_type"});
    const JsonNode* const type = node.find("vehicle_type");
    return {read_list(node.at("visits"), read_visit), type == nullptr ? 0 : read_position(*type)};
}

Count read_count(const JsonNode& node) {
    if (const JsonNode* const members = node.find("rank_one")) {
        node.allow_keys({"rank_one", "denominator", "memory"});
        return RankOne{read_list(*members, read_position_and_whole), read_whole(node.at("denominator")),
                       read_positions(node.at("memory"))};
    }
    node.allow_keys({"routes", "crossings", "moves", "successions", "rank_one"});
    if (node.members().size() != 1) {
        node.fail("a count must be of exactly one kind");
    }
    const JsonNode& value = node.members().front();
    if (value.key() == "routes") {
        return Routes{value.is_string() && value.choice({"all"}) == 0 ? no_index : read_position(value)};
    }
    if (value.key() == "crossings") {
        return Crossings{read_positions(value)};
    }
    if (value.key() == "moves") {
        return Moves{read_list(value, read_two_positions)};
    }
    const auto [one, other] = read_two_positions(value);
    return Successions{one, other};
}

Node read_node(const JsonNode& node) {
    if (const JsonNode* const count = node.find("branch")) {
        node.allow_keys({"branch", "at_most"});
        return Branch{read_position(*count), read_whole(node.at("at_most"))};
    }
    node.allow_keys({"service_duals", "count_duals", "ng_sets"});
    const JsonNode* const sets = node.find("ng_sets");
    return Leaf{read_list(node.at("service_duals"), read_whole),
                read_list_at(node, "count_duals", read_position_and_whole),
                sets == nullptr ? std::nullopt : std::optional(read_position(*sets))};
}

LpClaim read_lp_claim(const JsonNode& node) {
    node.allow_keys({"relaxation", "routes"});
    const auto read_weighted = [](const JsonNode& route) {
        route.allow_keys({"visits", "weight"});
        return WeightedRoute{read_list(route.at("visits"), read_visit),
                             route.at("weight").integer(1, most_units)};
    };
    return {static_cast<Relaxation>(
                node.at("relaxation").choice({relaxation_names.begin(), relaxation_names.end()})),
            read_list_at(node, "routes", read_weighted)};
}

Subject read_subject(const JsonNode& node) {
    node.allow_keys({"name", "sha256", "options"});
    Subject subject{node.string_or("name", ""), node.at("sha256").string()};
    if (const JsonNode* const options = node.find("options")) {
        for (const JsonNode& option : options->members()) {
            subject.options[option.key()] = option.scalar();
        }
    }
    return subject;
}

}  // namespace

}  // namespace certificate

Certificate read_certificate(const TextFile& file) {
    using namespace certificate;
    const JsonNode root = JsonNode::parse(file);
    static_cast<void>(root.at("format").choice({std::string(certificate_format)}));
    if (const JsonNode& version = root.at("version"); read_whole(version) != certificate_version) {
        version.fail(fmt::format("the certificate's version is {}, and this build reads {}", version.scalar(),
                                 certificate_version));
    }
    root.allow_keys({"format", "version", "instance", "lower_bound", "solution", "scale", "counts", "ng_sets",
                     "tree", "lp"});
    const JsonNode& bound = root.at("lower_bound");
    Certificate proof{
        .lower_bound =
            bound.is_string() && bound.choice({"infinity"}) == 0 ? infinity : bound.number(0, 1e100),
        .scale = root.at("scale").number(0, 1e100),
        .counts = read_list_at(root, "counts", read_count),
        .ng_sets = read_list_at(root, "ng_sets",
                                [](const JsonNode& sets) { return read_list(sets, read_positions); }),
        .tree = read_list(root.at("tree"), read_node)};
    if (const JsonNode* const subject = root.find_value("instance")) {
        proof.subject = read_subject(*subject);
    }
    if (const JsonNode* const routes = root.find_value("solution")) {
        proof.solution = Solution{read_list(*routes, read_route)};
    }
    if (const JsonNode* const claim = root.find_value("lp")) {
        proof.lp = read_lp_claim(*claim);
    }
    return proof;
}

}  // namespace routebench
