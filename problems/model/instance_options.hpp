#pragma once

#include <map>
#include <string>

#include "problems/model/instance.hpp"

namespace routebench {

/// The `--with` options that derive an instance from a file, by name.
using InstanceOptions = std::map<std::string, std::string>;

/// The name of every option.
const std::vector<std::string>& option_names();

/// The one spelling of an option's value, so that equal instances share their runs. Throws InputError.
std::string canonical_option(const std::string& name, const std::string& value);

/// `instance` with the options applied. Throws InputError.
Instance derive_instance(const Instance& instance, const InstanceOptions& options);

/// Which options the instance still needs, as a message, or nothing.
std::optional<std::string> why_incomplete(const Instance& instance);

/// `options`, with those of a family's convention that they neither replace nor contradict.
InstanceOptions overriding(InstanceOptions options, const InstanceOptions& convention);

}  // namespace routebench
