#pragma once

namespace routebench {

/// The files in analysis/report/, which CMake turns into these texts.
extern const char* const report_style;
extern const char* const report_script;

}  // namespace routebench
