#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "analysis/statistics/statistics.hpp"
#include "analysis/statistics/vocabulary.hpp"
#include "support/json_node.hpp"
#include "support/shape.hpp"

namespace routebench {

enum class Grouping { instance, family, solver };

/// What a cell does with runs that did not finish.
enum class Unfinished {
    /// Their values can only grow, so the cell shows a lower bound.
    lower_bound,
    /// The cell shows no number.
    blank,
    /// They count like any other.
    include,
    /// They alone count.
    only,
};

/// How a cell is set against its published figure.
enum class Comparison { equal, higher_is_better, lower_is_better, ratio, none };

/// A column as a config describes it. docs/tables.md explains the keys.
struct ColumnSpec {
    std::string heading{};
    std::string block{};
    /// Empty for every solver, each in a column of its own.
    std::string solver{};
    std::string divide_by{};
    /// Absent in a column that only shows published figures.
    std::optional<Formula> value{};
    Aggregate aggregate = Aggregate::mean;
    Unfinished unfinished = Unfinished::blank;
    int digits = 2;
    std::string published{};
    /// A published column that is not 0 where the paper's run was aborted.
    std::string published_aborted{};
    Comparison comparison = Comparison::equal;
    /// Of the shifted geometric mean.
    double shift = 10;
    /// If present, each instance's runs are first made one value.
    std::optional<Aggregate> over_seeds{};
};

/// Tests of whether one solver's values are lower than another's.
struct PairedTestSpec {
    Formula value;
    std::string value_text{};
    /// Labels. Empty for all solvers.
    std::vector<std::string> solvers{};
    /// If given, only the pairs with this solver are tested.
    std::string against{};
    double level = 0.05;
};

struct TableSpec {
    std::string name{};
    std::string title{};
    Grouping rows = Grouping::instance;
    std::string row_heading{};
    /// The label of a last row over all instances, if one is wanted.
    std::string total_row{};
    /// Who published the figures.
    std::string source{};
    Vocabulary vocabulary{};
    std::vector<ColumnSpec> columns{};
    std::vector<std::string> notes{};
    /// An instance's row is labelled without its options.
    bool short_labels = false;
    /// A stand-in's row shows the figures of the instance that it replaces, as context.
    bool beside_stand_ins = false;
    /// In place of columns.
    std::optional<PairedTestSpec> tests{};
};

/// What a config's tables and figures may refer to.
struct SpecContext {
    std::vector<SolverEntry> solvers{};
    std::vector<std::string> families{};
    /// Where files of published figures are looked for, in order.
    std::vector<std::filesystem::path> published_folders{};

    /// The label that `node` holds. Throws InputError if no solver has it.
    [[nodiscard]] std::string solver_label(const JsonNode& node) const;
    /// The labels under `key`, which may be missing.
    [[nodiscard]] std::vector<std::string> solver_labels(const JsonNode& node, std::string_view key) const;
};

const Shape& table_shape();

/// Throws InputError, with the nearest valid name, if it uses one that the vocabulary lacks.
Formula read_formula(const JsonNode& node, const Vocabulary& vocabulary);

/// The `name` of a table or figure, which names its files. Throws InputError.
std::string read_output_name(const JsonNode& node);

/// Throws InputError with the line of the first fault.
TableSpec read_table_spec(const JsonNode& node, const SpecContext& context);

/// For a config without tables: instances by solvers, and a summary.
std::vector<TableSpec> default_table_specs();

}  // namespace routebench
