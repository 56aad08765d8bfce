#include "analysis/tables/spec_reading.hpp"

#include <algorithm>
#include <cctype>

#include <fnmatch.h>

namespace routebench {
namespace {

bool is_named_by(const std::string& pattern, const std::string& name) {
    return pattern == name || fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
}

void read_definition(const JsonNode& node, const SpecContext& context, Vocabulary& vocabulary) {
    // Each formula is checked before its own name exists, so that no definition can be circular.
    std::map<std::string, Formula> by_family;
    if (node.is_object()) {
        std::vector<std::string> families = context.families;
        families.emplace_back("*");
        node.allow_keys(families);
        for (const JsonNode& family : node.members()) {
            by_family.emplace(family.key(), read_formula(family, vocabulary));
        }
    } else {
        by_family.emplace("*", read_formula(node, vocabulary));
    }
    if (!vocabulary.may_define(node.key(), by_family)) {
        node.fail(in_quotes(node.key()) + " already has a meaning");
    }
    vocabulary.definitions.emplace(node.key(), std::move(by_family));
}

}  // namespace

std::vector<std::string> SpecContext::solver_labels(const JsonNode& node, std::string_view key) const {
    std::vector<std::string> labels;
    for (const JsonNode& label : node.items_of(key)) {
        labels.push_back(solver_label(label));
    }
    return labels;
}

std::string SpecContext::solver_label(const JsonNode& node) const {
    std::vector<std::string> labels;
    for (const SolverEntry& solver : solvers) {
        if (solver.is_called(node.string())) {
            return node.string();
        }
        labels.push_back(solver.full_label());
    }
    node.fail(unknown_name("solver label", node.string(), labels));
}

Formula read_formula(const JsonNode& node, const Vocabulary& vocabulary) {
    const std::string& text = node.scalar();
    return node.blame([&] {
        Formula formula(text);
        vocabulary.check(formula);
        return formula;
    });
}

std::string read_output_name(const JsonNode& node) {
    const JsonNode& member = node.at("name");
    const std::string& name = member.string();
    const bool plain = std::ranges::all_of(name, [](unsigned char letter) {
        return std::isalnum(letter) != 0 || letter == '-' || letter == '_';
    });
    if (name.empty() || !plain || name.front() == '-' || name == "runs") {
        member.fail("'name' names files, so it must consist of letters, digits, - and _, and not be 'runs'");
    }
    return name;
}

std::string SpecContext::one_solver(const JsonNode& node) const {
    std::string label = solver_label(node);
    if (std::ranges::count(solvers, label, &SolverEntry::full_label) == 1) {
        return label;
    }
    // An axis with a single value need not be spelt out.
    if (std::ranges::count(solvers, label, &SolverEntry::label) != 1) {
        node.fail(in_quotes(node.key()) + " must name one solver, with the values of its axes");
    }
    return std::ranges::find(solvers, label, &SolverEntry::label)->full_label();
}

std::optional<Formula> read_instance_formula(const JsonNode& node, std::string_view key,
                                             const Vocabulary& vocabulary) {
    const JsonNode* const member = node.find(key);
    if (member == nullptr) {
        return std::nullopt;
    }
    Formula formula = read_formula(*member, vocabulary);
    if (vocabulary.needs_record(formula)) {
        member->fail(in_quotes(key) +
                     " may use instance.*, published.* and the best known values, but no value of a run");
    }
    return formula;
}

const std::vector<std::string>& unfinished_names() {
    static const std::vector<std::string> names{"lower-bound", "blank", "include", "only"};
    return names;
}

Unfinished usual_unfinished(const std::string& formula, const Vocabulary& vocabulary) {
    if (formula == "seconds" || formula == "cpu_seconds" || formula == "lower_bound") {
        return Unfinished::lower_bound;
    }
    const std::set<std::string> scores{"finished",        "solved", "par2",    "par10",
                                       "primal_integral", "gap",    "gap_left"};
    return scores.contains(formula) && !vocabulary.definitions.contains(formula) ? Unfinished::include
                                                                                 : Unfinished::blank;
}

void InstanceFilter::read(const JsonNode& node, const SpecContext& context, const Vocabulary& vocabulary) {
    if (const JsonNode* patterns = node.find("instances")) {
        std::vector<std::string> valid = context.families;
        valid.insert(valid.end(), context.instances.begin(), context.instances.end());
        names.clear();
        for (const JsonNode& pattern : patterns->some_items()) {
            if (std::ranges::none_of(
                    valid, [&](const std::string& name) { return is_named_by(pattern.string(), name); })) {
                pattern.fail(unknown_name("family or instance", pattern.string(), valid));
            }
            names.push_back(pattern.string());
        }
    }
    if (node.find("where") != nullptr) {
        where = read_instance_formula(node, "where", vocabulary);
    }
}

std::vector<std::size_t> InstanceFilter::select(const Results& results, const Vocabulary& vocabulary) const {
    std::vector<std::size_t> positions;
    for (std::size_t position = 0; position < results.instances.size(); ++position) {
        const InstanceEntry& instance = results.instances[position];
        const auto names_it = [&](const std::string& pattern) {
            return is_named_by(pattern, instance.family) || is_named_by(pattern, instance.identity.name) ||
                   is_named_by(pattern, instance.public_name) || is_named_by(pattern, instance.label());
        };
        if ((names.empty() || std::ranges::any_of(names, names_it)) &&
            (!where || vocabulary.evaluate(*where, instance, nullptr).value_or(0) != 0)) {
            positions.push_back(position);
        }
    }
    return positions;
}

std::vector<Shape::Member> with_shared_keys(std::vector<Shape::Member> own) {
    const Shape borrowed = Shape::object(
        {{"solver", Shape::text(), "The label of the other solver", true},
         {"value", Shape::scalar(), "A formula, evaluated for its run on the same instance and seed", true},
         {"unfinished", Shape::choice({"blank", "include"}), "Whether an unfinished run gives its value"}});
    own.insert(own.end(),
               {{"instances", Shape::list(Shape::text()), "Only these families, names or patterns"},
                {"where", Shape::scalar(), "Only the instances for which this formula is not 0"},
                {"define", Shape::map(Shape::either(Shape::map(Shape::scalar()), Shape::scalar())),
                 "Names for formulas, or for a formula by family"},
                {"from", Shape::map(borrowed), "Names for values of other solvers' runs"}});
    return own;
}

void read_own_names(const JsonNode& node, const SpecContext& context, Vocabulary& vocabulary) {
    const auto members_of = [&](std::string_view key) {
        return node.find(key) == nullptr ? std::span<const JsonNode>() : node.at(key).members();
    };
    // A definition may use a borrowed name, and a borrowed value a definition, so the names come first.
    for (const JsonNode& name : members_of("from")) {
        if (vocabulary.knows(name.key())) {
            name.fail(in_quotes(name.key()) + " already has a meaning");
        }
        vocabulary.borrowed.emplace(name.key(),
                                    BorrowedValue{context.one_solver(name.at("solver")), Formula("0"),
                                                  name.string_or("unfinished", "") == "include"});
    }
    for (const JsonNode& definition : members_of("define")) {
        read_definition(definition, context, vocabulary);
    }
    for (const JsonNode& name : members_of("from")) {
        const Formula value = read_formula(name.at("value"), vocabulary);
        for (const std::string& used : vocabulary.basic_names(value)) {
            if (vocabulary.borrowed.contains(used)) {
                name.at("value").fail("a value under 'from' cannot use another, such as " + in_quotes(used));
            }
        }
        vocabulary.borrowed.at(name.key()).value = value;
    }
}

}  // namespace routebench
