#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace routebench {

inline constexpr std::uintmax_t max_file_bytes = std::uintmax_t{256} << 20U;
inline constexpr std::size_t max_lines = 20'000'000;

/// A file's bytes. Throws InputError if it cannot be read or is larger than max_file_bytes.
std::string read_bytes(const std::filesystem::path& path);

/// Writes all the bytes to a file descriptor. Returns false, with errno set, if it cannot.
bool write_all(int descriptor, std::string_view bytes);

/// Replaces `path` in one step, creating its folder: a reader sees the old bytes or the new, even after a
/// crash or a power cut. Throws std::system_error.
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

/// A line that is not blank, without the space around it.
struct Line {
    std::size_t number = 0;
    std::string text;
};

/// Whether the line starts with # or //.
bool is_comment(const Line& line);

/// Whether the line is only dashes or the like, as under a title.
bool is_rule(const Line& line);

/// Whether the line is like "MAX_DISTANCE : 10". That is never taken for a title, even if the keyword is
/// unknown.
bool is_numeric_entry(const Line& line);

/// Text that a user gave us, decoded once for all readers, and the name to use in messages about it.
///
/// Takes UTF-8, UTF-16 and Latin-1, with or without a byte-order mark, and any kind of line end.
class TextFile {
public:
    TextFile(std::string name, std::string_view bytes);
    static TextFile read(const std::filesystem::path& path);

    [[nodiscard]] const std::string& name() const { return name_; }
    /// UTF-8, with '\n' between lines.
    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] std::vector<Line> lines() const;

    /// Throws an InputError about this file. Line 0 means the file as a whole.
    [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
    /// `word` as a whole number in [least, most], or an error that calls it `what`.
    [[nodiscard]] std::int64_t integer(std::size_t line, std::string_view word, std::string_view what,
                                       std::int64_t least, std::int64_t most) const;
    /// `word` as a number in [0, most], or an error that calls it `what`.
    [[nodiscard]] double number(std::size_t line, std::string_view word, std::string_view what,
                                double most) const;
    /// The same in [-most, most].
    [[nodiscard]] double signed_number(std::size_t line, std::string_view word, std::string_view what,
                                       double most) const;

private:
    std::string name_;
    std::string text_;
};

}  // namespace routebench
