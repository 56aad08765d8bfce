#pragma once

#include <string>
#include <string_view>

namespace routebench {

/// Plain text for pdfLaTeX without any package.
std::string latex_escaped(std::string_view text);

/// The same for a paragraph: a very long word may be broken anywhere.
std::string latex_paragraph(std::string_view text);

/// How wide plain text is in Computer Modern, in digits, and rather more than less.
double latex_width(std::string_view text, bool bold);

}  // namespace routebench
