#include <algorithm>
#include <set>

#include "harness/config/config_sections.hpp"
#include "harness/run/machine.hpp"

namespace routebench {

std::vector<Shape::Member> output_keys() {
    return {{"tables", Shape::list(table_shape()), "Without them: tables that suit the solvers"},
            {"figures", Shape::list(figure_shape()), "Drawn as SVG and PDF"},
            {"claims", Shape::list(claim_shape()), "Conclusions, each judged holds, reversed or undecided"}};
}

void read_output_entries(const ConfigFile& file, const InstanceLibrary& library, Config& config) {
    SpecContext context{.published_folders = {data_folder() / "analysis" / "published"}};
    if (const JsonNode* tables = file.find("tables")) {
        context.published_folders.insert(context.published_folders.begin(), folder_of(*tables));
    }
    for (const SolverChoice& solver : config.solvers) {
        context.solvers.push_back(solver.entry);
    }
    std::set<std::string> families;
    std::vector<std::string> instances;
    for (const InstanceChoice& instance : config.instances) {
        families.insert(instance.loaded.entry.family);
        instances.push_back(instance.loaded.entry.label());
        context.instances.insert(context.instances.end(),
                                 {instances.back(), instance.loaded.entry.identity.name});
    }
    for (const CatalogEntry& entry : library.catalog().entries()) {
        families.insert(entry.family);
    }
    context.families.assign(families.begin(), families.end());

    std::set<std::string> names;
    const auto take_name = [&](const JsonNode& node) {
        if (read_output_name(node) == "claims" && file.find("claims") != nullptr) {
            node.at("name").fail("the config's claims are written under this name");
        }
        if (!names.insert(read_output_name(node)).second) {
            node.at("name").fail("another table or figure has this name");
        }
    };
    for (const JsonNode& table : file.items_of("tables")) {
        take_name(table);
        config.tables.push_back(read_table_spec(table, context));
    }
    if (file.find("tables") == nullptr) {
        config.tables = default_table_specs();
        std::ranges::transform(config.tables, std::inserter(names, names.end()), &TableSpec::name);
    }
    for (const JsonNode& figure : file.items_of("figures")) {
        take_name(figure);
        config.figures.push_back(read_figure_spec(figure, context, instances));
    }
    for (const JsonNode& claim : file.items_of("claims")) {
        config.claims.push_back(read_claim_spec(claim, context, config.tables));
    }
}

}  // namespace routebench
