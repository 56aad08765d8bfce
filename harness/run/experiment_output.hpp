#pragma once

#include <filesystem>
#include <functional>

#include "analysis/tables/table.hpp"
#include "harness/cli/console.hpp"
#include "harness/run/planning/plan.hpp"

namespace routebench {

/// The config's tables, or the default ones that suit its solvers.
std::vector<Table> tables_of(const Config& config, const Results& results);

/// Writes the tables, the claims and runs.csv into `folder`. Returns the tables, with that of the claims
/// last.
std::vector<Table> write_tables(const Config& config, const Plan& plan, const std::filesystem::path& folder);

/// Writes one table as its name with .csv, .tidy.csv, .md, .tex and .tabular.tex. `config` is part of its
/// label.
void write_table(const Table& table, const std::filesystem::path& folder,
                 const std::filesystem::path& config);

/// Calls `write`, and then `print` whatever became of that. A folder that may not be written to gets a
/// warning, and any other failure is thrown on.
void write_then_print(const std::filesystem::path& folder, const std::function<void()>& write,
                      const std::function<void()>& print, const Console& console);

void print_table(const Table& table, const Console& console);

/// As errors, after all that has been printed. Returns whether there are none.
bool tell_contradictions(const std::vector<std::string>& lines, const Console& console);

/// Writes the tables, prints them, draws the figures whose runs have been made, cross-checks the records and
/// writes report.html. Returns false if a figure could not be drawn or records contradict each other. From a
/// read-only folder it only prints.
bool present(const Config& config, const Plan& plan, const RecordStore& store,
             const std::filesystem::path& folder, const Console& console);

}  // namespace routebench
