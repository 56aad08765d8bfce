#pragma once

#include <filesystem>
#include <string>

#include "analysis/records/record.hpp"

namespace routebench {

/// An environment variable, or "" if it is not set.
std::string environment_variable(const char* name);

/// This program's file.
std::filesystem::path own_executable();

/// The folder that holds configs/, instances/ and analysis/published/: the one installed with this program,
/// or else the linked package's, or else the source tree.
std::filesystem::path data_folder();

/// The folder of the reference results, beside an installed manual or in the source tree.
std::filesystem::path reference_folder();

/// Names the data folder for a program that links an installed routebench. Its CMake package calls this.
void use_data_folder(const std::filesystem::path& folder);

/// The physical cores that this process may run on.
std::size_t physical_cores();

/// The width of the terminal on a file descriptor, or 0 if there is none.
std::size_t terminal_width(int descriptor);

/// This build on this machine, now.
Provenance current_provenance();

}  // namespace routebench
