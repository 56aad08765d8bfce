#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/statistics/statistics.hpp"
#include "analysis/tables/spec_reading.hpp"

namespace routebench {

enum class Grouping { instance, family, solver };

/// How a cell is set against its published figure.
enum class Comparison { equal, higher_is_better, lower_is_better, ratio, none };

/// Whether a number may get more decimals than its column's `digits`.
enum class Precision {
    fixed,
    /// As many as three significant digits need.
    significant,
    /// All that a cost has. A mean of different costs gets two, or as many as three significant digits need.
    full,
};

/// Which cell is set in bold.
enum class Best { lowest, highest };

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
    Precision precision = Precision::fixed;
    std::optional<Best> best{};
    /// The paper cuts off the digits that it does not print.
    bool truncated = false;
    /// In place of `published_aborted`, and like `compare_if` a formula on the row's published figures.
    std::optional<Formula> aborted_if{};
    std::optional<Formula> compare_if{};
    std::optional<Formula> finished_if{};
    /// In place of `solver`: a position in Results::solvers.
    std::optional<std::size_t> solver_position{};
    /// It is written to CSV only.
    bool hidden = false;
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
    std::vector<std::string> details{};
    /// Labels. Empty for all solvers.
    std::vector<std::string> solvers{};
    InstanceFilter instances{};
    /// If present, the instances with one value of it form a row.
    std::optional<Formula> by{};
    /// The published row that stands beside `total_row`.
    std::string published_total{};
    /// It is one of default_table_specs().
    bool is_default = false;
};

const Shape& table_shape();

/// Throws InputError with the line of the first fault.
TableSpec read_table_spec(const JsonNode& node, const SpecContext& context);

/// For a config without tables: instances by solvers, and a summary. suited_to() completes them.
std::vector<TableSpec> default_table_specs();

}  // namespace routebench
