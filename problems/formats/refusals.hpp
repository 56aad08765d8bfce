#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/text_file.hpp"

// What we do not read is refused under the name that the field has for it.
namespace routebench {

/// The feature outside our model that a keyword stands for, or "".
std::string_view unmodelled_feature(const std::string& keyword);

/// Why a keyword is refused: the feature that it stands for, or else that it is unknown, with any `valid` one
/// that is close.
std::string why_unknown(std::string_view kind, const std::string& keyword,
                        const std::vector<std::string>& valid);

/// Throws InputError if the lines are in a well-known format that we do not read, or hold no instance.
void refuse_foreign_format(const TextFile& file, const std::vector<Line>& lines);

/// Passes over a title or closing remark, with a note. Throws InputError if it may state a constraint.
void skip_remark(const TextFile& file, const Line& line, std::vector<std::string>& notes);

}  // namespace routebench
