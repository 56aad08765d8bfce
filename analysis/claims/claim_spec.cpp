#include "analysis/claims/claim_spec.hpp"

#include <algorithm>

namespace routebench {
namespace {

/// In the order of ClaimedOrder.
const std::vector<std::string> order_names{"lower", "higher", "no-higher", "no-lower", "same"};
constexpr double largest_threshold = 1e300;
constexpr std::int64_t most_claim_digits = 12;

/// The keys of `node` replace those of `side`.
ClaimSide read_side(const JsonNode& node, ClaimSide side, const SpecContext& context,
                    const Vocabulary& vocabulary) {
    if (const JsonNode* value = node.find("value")) {
        side.value = read_formula(*value, vocabulary);
        side.value_text = value->scalar();
    }
    if (const JsonNode* solver = node.find("solver")) {
        side.solver = context.one_solver(*solver);
    } else if (side.solver.empty() && vocabulary.needs_record(side.value)) {
        side.solver = context.solvers.size() == 1 ? context.solvers.front().full_label()
                                                  : context.one_solver(node.at("solver"));
    }
    side.name = node.string_or("side", "");
    side.instances.read(node, context, vocabulary);
    if (const JsonNode* where = node.find("where")) {
        side.where_text = where->scalar();
    }
    return side;
}

void refuse_keys(const JsonNode& node, std::initializer_list<std::string_view> keys,
                 const std::string& reason) {
    for (const std::string_view key : keys) {
        if (const JsonNode* member = node.find(key)) {
            member->fail(in_quotes(key) + ' ' + reason);
        }
    }
}

void read_thresholds(const JsonNode& node, ClaimSpec& claim) {
    refuse_keys(node, {"is", "side", "factor", "every", "test", "level"},
                "belongs to a comparison, which needs 'than'");
    if (node.find("at_least") != nullptr) {
        claim.at_least = node.at("at_least").number(-largest_threshold, largest_threshold);
    }
    if (node.find("at_most") != nullptr) {
        claim.at_most = node.at("at_most").number(-largest_threshold, largest_threshold);
    }
    if (!claim.at_least && !claim.at_most) {
        node.fail("a claim needs a threshold ('at_most', 'at_least') or a comparison ('is' and 'than')");
    }
    if (claim.at_least.value_or(-infinity) > claim.at_most.value_or(infinity)) {
        node.at("at_least").fail("'at_least' is above 'at_most'");
    }
}

void read_claimed_order(const JsonNode& node, const SpecContext& context, ClaimSpec& claim) {
    refuse_keys(node, {"at_least", "at_most"}, "is a threshold, and a claim has that or 'than', not both");
    const JsonNode& than = node.at("than");
    ClaimSide other = claim.subject;
    if (than.is_string()) {
        other.solver = context.one_solver(than);
        other.name.clear();
    } else {
        other = read_side(than, other, context, claim.vocabulary);
    }
    const ClaimSide& own = claim.subject;
    if (other.solver == own.solver && other.value_text == own.value_text &&
        other.where_text == own.where_text && other.instances.names == own.instances.names) {
        than.fail("'than' must differ from the claim in its solver, value, instances or 'where'");
    }
    other.unfinished = read_choice(node, "unfinished", unfinished_names(),
                                   usual_unfinished(other.value_text, claim.vocabulary));
    claim.than = std::move(other);
    claim.order = static_cast<ClaimedOrder>(node.at("is").choice(order_names));
    claim.factor = node.number_or("factor", 1);
    claim.level = node.number_or("level", claim.level);
    claim.every = node.flag_or("every", false);
    claim.tested = node.flag_or("test", !claim.every && claim.vocabulary.is_time(own.value));
    if (claim.every) {
        refuse_keys(node, {"aggregate", "level"}, "has no part in a claim about every instance");
        if (claim.tested) {
            node.at("test").fail("a claim about every instance has no test");
        }
    }
}

}  // namespace

const Shape& claim_shape() {
    static const Shape other =
        Shape::object({{"solver", Shape::text(), "Another solver's label"},
                       {"value", Shape::scalar(), "Another formula"},
                       {"instances", Shape::list(Shape::text()), "Other families, names or patterns"},
                       {"where", Shape::scalar(), "Another condition on the instances"},
                       {"side", Shape::text(), "What the figure calls the other side"}});
    static const Shape threshold = Shape::number(-largest_threshold, largest_threshold);
    // A spread may shrink when a value grows, so unfinished runs would give no bound on it.
    static const std::vector<std::string> aggregates(
        aggregate_names().begin(),
        aggregate_names().begin() + static_cast<std::ptrdiff_t>(Aggregate::standard_deviation));
    static const Shape shape = Shape::object(with_shared_keys(
        {{"claim", Shape::text(), "The claim in words", true},
         {"section", Shape::scalar(), "Where the paper makes it"},
         {"value", Shape::scalar(), "A formula, evaluated for each run", true},
         {"solver", Shape::text(), "A label; it may be left out if the config has one solver"},
         {"table", Shape::text(), "A table whose published figures and names the formulas may use"},
         {"unfinished", Shape::choice({"lower-bound", "blank", "include"}),
          "What is known of an unfinished run's value"},
         {"finished_if", Shape::scalar(), "A stopped run counts as finished where this formula is not 0"},
         {"aggregate", Shape::choice(aggregates), "Over the instances, after the mean over seeds"},
         {"shift", Shape::number(0, max_cost), "Of the shifted geometric mean"},
         {"digits", Shape::integer(0, most_claim_digits), "Decimals shown"},
         {"unit", Shape::text(), "Shown after each number"},
         {"at_least", threshold, "The aggregate is claimed to be at least this"},
         {"at_most", threshold, "The aggregate is claimed to be at most this"},
         {"is", Shape::choice(order_names), "How the value is claimed to stand to that of 'than'"},
         {"than", Shape::either(other, Shape::text()),
          "Another solver's label, or what differs on the other side"},
         {"side", Shape::text(), "What the figure calls this side"},
         {"factor", Shape::number(1, max_cost),
          "The least factor for lower and higher; otherwise the slack allowed"},
         {"every", Shape::flag(), "The comparison is claimed of each instance"},
         {"test", Shape::flag(), "A rank test decides; by default where times are compared"},
         {"level", Shape::number(0, 1), "The test's significance level"}}));
    return shape;
}

ClaimSpec read_claim_spec(const JsonNode& node, const SpecContext& context,
                          std::span<const TableSpec> tables) {
    claim_shape().check(node);
    Vocabulary vocabulary;
    if (const JsonNode* table = node.find("table")) {
        std::vector<std::string> names(tables.size());
        std::ranges::transform(tables, names.begin(), &TableSpec::name);
        vocabulary = tables[table->choice(names)].vocabulary;
    }
    read_own_names(node, context, vocabulary);
    ClaimSpec claim{.text = node.at("claim").string(),
                    .section = node.find("section") == nullptr ? "" : node.at("section").scalar(),
                    .vocabulary = vocabulary,
                    .subject = read_side(node, {.value = Formula("0")}, context, vocabulary),
                    .aggregate = read_choice(node, "aggregate", aggregate_names(), Aggregate::mean),
                    .unit = node.string_or("unit", "")};
    claim.shift = node.number_or("shift", claim.shift);
    claim.subject.unfinished = read_choice(node, "unfinished", unfinished_names(),
                                           usual_unfinished(claim.subject.value_text, vocabulary));
    if (const JsonNode* condition = node.find("finished_if")) {
        claim.finished_if = read_formula(*condition, vocabulary);
    }
    if (const JsonNode* digits = node.find("digits")) {
        claim.digits = static_cast<int>(digits->integer(0, most_claim_digits));
    }
    if (node.find("than") == nullptr) {
        read_thresholds(node, claim);
    } else {
        read_claimed_order(node, context, claim);
    }
    return claim;
}

}  // namespace routebench
