#include "analysis/tables/latex_text.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include <fmt/format.h>

#include "analysis/tables/table_layout.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 37> spellings{{
    {"\\", "\\textbackslash{}"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"_", "\\_"},
    {"%", "\\%"},
    {"&", "\\&"},
    {"#", "\\#"},
    {"$", "\\$"},
    {"^", "\\^{}"},
    {"~", "\\~{}"},
    {"<", "$<$"},
    {">", "$>$"},
    {"|", "$|$"},
    {"`", "\\`{}"},
    {"[", "{[}"},
    {"*", "{*}"},
    {"\"", "\\texttt{\"}"},
    {"–", "--"},
    {"✓", "$\\surd$"},
    {"≠", "$\\neq$"},
    {"▲", "$\\bigtriangleup$"},
    {"▼", "$\\bigtriangledown$"},
    {"=", "$=$"},
    {"≤", "$\\leq$"},
    {"≥", "$\\geq$"},
    {"×", "$\\times$"},
    {"±", "$\\pm$"},
    {"ε", "$\\varepsilon$"},
    {"α", "$\\alpha$"},
    {"β", "$\\beta$"},
    {"δ", "$\\delta$"},
    {"λ", "$\\lambda$"},
    {"μ", "$\\mu$"},
    {"σ", "$\\sigma$"},
    {"Δ", "$\\Delta$"},
    {"Φ", "$\\Phi$"},
    {"Ψ", "$\\Psi$"},
}};

/// What pdfLaTeX can set, beyond ASCII, without another package.
constexpr std::string_view known_characters =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž—‘’“”";

/// A character that would stop pdfLaTeX is shown by its code point.
std::string spelt(std::string_view character) {
    const auto* const special =
        std::ranges::find(spellings, character, [](const auto& entry) { return entry.first; });
    if (special != spellings.end()) {
        return std::string(special->second);
    }
    const auto lead = static_cast<unsigned char>(character.front());
    const auto length = static_cast<std::size_t>(std::max(1, std::countl_one(lead)));
    if (lead < 0x80) {
        return lead < ' ' || lead == 0x7F ? " " : std::string(character);
    }
    if (length > 1 && character.size() == length &&
        known_characters.find(character) != std::string_view::npos) {
        return std::string(character);
    }
    std::uint32_t code = lead & (0x7FU >> length);
    for (const char byte : character.substr(1)) {
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    return fmt::format("{{[}}U+{:04X}]", code);
}

/// In digits, rounded up from the metrics of cmr8. Any other character is as wide as an M.
constexpr std::array<std::pair<double, std::string_view>, 8> character_widths{{{0.6, "!',.:;[]|fijl"},
                                                                               {0.8, " -I()rst"},
                                                                               {1.0, "0123456789$*/?_aceoz"},
                                                                               {1.12, "\"JSbdghknpquvxy"},
                                                                               {1.45, "BCEFLPTZw"},
                                                                               {1.6, "&+=<>@ADGHKNOQRUVXY"},
                                                                               {1.85, "#%Mm"},
                                                                               {2.1, "W"}}};
constexpr double other_width = 2.0;
constexpr double code_point_width = 11;
constexpr double bold_factor = 1.2;

double character_width(std::string_view character) {
    if (character.size() > 1 || static_cast<unsigned char>(character.front()) >= 0x80) {
        return spelt(character).starts_with("{[}") ? code_point_width : other_width;
    }
    const auto* const found = std::ranges::find_if(character_widths, [&](const auto& entry) {
        return entry.second.find(character) != std::string_view::npos;
    });
    return found == character_widths.end() ? other_width : found->first;
}

}  // namespace

std::string latex_escaped(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        result += spelt(take_character(text));
    }
    return result;
}

std::string latex_paragraph(std::string_view text) {
    constexpr double longest_word = 30;
    std::string result;
    for (std::string_view word : split(text, " \t\r\n")) {
        const bool is_long = latex_width(word, false) > longest_word;
        result += result.empty() ? "" : " ";
        while (!word.empty()) {
            result += spelt(take_character(word));
            result += is_long && !word.empty() ? "\\hspace{0pt}" : "";
        }
    }
    return result;
}

double latex_width(std::string_view text, bool bold) {
    double width = 0;
    while (!text.empty()) {
        width += character_width(take_character(text));
    }
    return bold ? bold_factor * width : width;
}

}  // namespace routebench
