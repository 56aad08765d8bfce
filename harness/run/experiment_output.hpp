#pragma once

#include <filesystem>

#include "analysis/tables/table.hpp"
#include "harness/cli/console.hpp"
#include "harness/run/plan.hpp"

namespace routebench {

/// Writes each table as CSV, Markdown and LaTeX, and runs.csv, into `folder`. Returns the tables.
std::vector<Table> write_tables(const Config& config, const Plan& plan, const std::filesystem::path& folder);

/// Writes one table as `name`.csv, .md and .tex.
void write_table(const Table& table, const std::filesystem::path& folder, const std::string& name);

void print_table(const Table& table, const Console& console);

/// As errors, after all that has been printed. Returns whether there are none.
bool tell_contradictions(const std::vector<std::string>& lines, const Console& console);

/// Writes the tables, prints them, draws the figures whose runs have been made, cross-checks the records and
/// writes report.html. Returns false if a figure could not be drawn or records contradict each other.
bool present(const Config& config, const Plan& plan, const RecordStore& store,
             const std::filesystem::path& folder, const Console& console);

}  // namespace routebench
