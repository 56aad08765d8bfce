#include "support/text_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <optional>
#include <random>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// `bytes` as UTF-8, or nothing if they are not valid in `encoding`.
std::optional<std::string> convert(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    std::string input(bytes);
    std::string output(2 * input.size(), '\0');
    char* source = input.data();
    char* target = output.data();
    std::size_t unread = input.size();
    std::size_t room = output.size();
    iconv(converter, &source, &unread, &target, &room);
    iconv_close(converter);
    output.resize(output.size() - room);
    return unread == 0 ? std::optional(std::move(output)) : std::nullopt;
}

std::optional<std::string> to_utf8(std::string_view bytes) {
    // Without a byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character.
    const bool has_pair = bytes.size() >= 2;
    if (bytes.starts_with("\xFF\xFE") || (has_pair && bytes[0] != '\0' && bytes[1] == '\0')) {
        return convert(bytes, "UTF-16LE");
    }
    if (bytes.starts_with("\xFE\xFF") || (has_pair && bytes[0] == '\0' && bytes[1] != '\0')) {
        return convert(bytes, "UTF-16BE");
    }
    if (std::ranges::all_of(bytes, [](char byte) { return isascii(byte) != 0; })) {
        return std::string(bytes);
    }
    std::optional<std::string> text = convert(bytes, "UTF-8");
    return text ? text : convert(bytes, "ISO-8859-1");
}

/// Unifies line ends, and drops or replaces what editors insert unseen.
std::string normalise(std::string text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> replacements{
        {{"\xEF\xBB\xBF", ""}, {"\xC2\xA0", " "}, {"\x1A", ""}, {"\r\n", "\n"}, {"\r", "\n"}}};
    for (const auto& [from, to] : replacements) {
        if (text.find(from) != std::string::npos) {
            text = replace_all(text, from, to);
        }
    }
    return text;
}

bool write_and_sync(int descriptor, std::string_view bytes) {
    // EINVAL: a device, which has nothing to sync.
    return write_all(descriptor, bytes) && (::fdatasync(descriptor) == 0 || errno == EINVAL);
}

}  // namespace

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return true;
}

std::string read_bytes(const std::filesystem::path& path) {
    const auto check_size = [&](std::uintmax_t size) {
        if (size > max_file_bytes) {
            throw InputError(path, 0, fmt::format("larger than the limit of {} MB", max_file_bytes >> 20U));
        }
    };
    // A pipe or device has no size, and is measured as it is read.
    std::error_code unknown;
    const std::uintmax_t size = std::filesystem::file_size(path, unknown);
    check_size(unknown ? 0 : size);
    std::ifstream stream(path, std::ios::binary);
    std::string bytes;
    bytes.reserve(unknown ? 0 : size);
    std::array<char, 1U << 13U> chunk{};
    while (stream.read(chunk.data(), chunk.size()) || stream.gcount() > 0) {
        check_size(bytes.size() + static_cast<std::size_t>(stream.gcount()));
        bytes.append(chunk.data(), static_cast<std::size_t>(stream.gcount()));
    }
    if (!stream.eof()) {
        throw InputError(path, 0, fmt::format("cannot be read: {}", std::strerror(errno)));
    }
    return bytes;
}

void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
    std::error_code no_folder;
    if (path.has_parent_path()) {
        std::filesystem::create_directories(path.parent_path(), no_folder);
    }
    // A link, device or pipe, such as /dev/stdout, is written through: renaming would destroy it.
    const bool in_place = std::filesystem::is_symlink(path) || std::filesystem::is_other(path);
    // Processes on two machines may have one number.
    const std::string target =
        in_place ? path.string()
                 : fmt::format("{}.{}-{:x}.part", path.string(), ::getpid(), std::random_device()());
    const int descriptor = ::open(target.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, DEFFILEMODE);
    if (descriptor >= 0 && !in_place) {
        // The lock ends with this process, so a part that nobody holds is known to be abandoned.
        ::flock(descriptor, LOCK_EX | LOCK_NB);
    }
    const bool done = descriptor >= 0 && write_and_sync(descriptor, bytes) &&
                      (in_place || ::rename(target.c_str(), path.c_str()) == 0);
    const int cause = descriptor < 0 && errno == ENOENT && no_folder ? no_folder.value() : errno;
    if (descriptor >= 0) {
        ::close(descriptor);
    }
    if (!done) {
        if (!in_place) {
            ::unlink(target.c_str());
        }
        throw std::system_error(cause, std::generic_category(), "cannot write " + path.string());
    }
}

TextFile::TextFile(std::string name, std::string_view bytes) : name_(std::move(name)) {
    std::optional<std::string> text = to_utf8(bytes);
    if (!text || text->find('\0') != std::string::npos) {
        fail(0, "not a text file in UTF-8, UTF-16 or Latin-1");
    }
    text_ = normalise(std::move(*text));
    if (const auto count = static_cast<std::size_t>(std::ranges::count(text_, '\n')); count > max_lines) {
        fail(0, fmt::format("has {} lines, above the limit of {}", count, max_lines));
    }
}

TextFile TextFile::read(const std::filesystem::path& path) {
    return {path.string(), read_bytes(path)};
}

std::vector<Line> TextFile::lines() const {
    std::vector<Line> lines;
    std::size_t number = 0;
    for (std::size_t start = 0; start < text_.size();) {
        const std::size_t end = std::min(text_.find('\n', start), text_.size());
        const std::string_view content = trim(std::string_view(text_).substr(start, end - start));
        ++number;
        if (!content.empty()) {
            lines.push_back({number, std::string(content)});
        }
        start = end + 1;
    }
    return lines;
}

void TextFile::fail(std::size_t line, const std::string& cause) const {
    throw InputError(name_, line, cause);
}

std::int64_t TextFile::integer(std::size_t line, std::string_view word, std::string_view what,
                               std::int64_t least, std::int64_t most) const {
    const std::optional<double> value = parse_number(word);
    if (!value || *value != std::floor(*value)) {
        fail(line, fmt::format("{} must be a whole number, not {}", what, in_quotes(word)));
    }
    if (*value < static_cast<double>(least) || *value > static_cast<double>(most)) {
        fail(line, fmt::format("{} must be between {} and {}, not {}", what, least, most, in_quotes(word)));
    }
    return static_cast<std::int64_t>(*value);
}

double TextFile::number(std::size_t line, std::string_view word, std::string_view what, double most) const {
    const std::optional<double> value = parse_number(word);
    if (!value || *value < 0 || *value > most) {
        fail(line, fmt::format("{} must be a number between 0 and {}, not {}", what, most, in_quotes(word)));
    }
    return *value;
}

double TextFile::signed_number(std::size_t line, std::string_view word, std::string_view what,
                               double most) const {
    const std::optional<double> value = parse_number(word);
    if (!value || std::abs(*value) > most) {
        fail(line, fmt::format("{} must be a number between {} and {}, not {}", what, -most, most,
                               in_quotes(word)));
    }
    return *value;
}

bool is_rule(const Line& line) {
    return line.text.find_first_not_of("-=_* ") == std::string::npos;
}

bool is_numeric_entry(const Line& line) {
    const std::vector<std::string_view> words = split(line.text, " \t:=");
    return words.size() == 2 && line.text.find_first_of(":=") != std::string::npos &&
           words[0].find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == std::string_view::npos &&
           parse_number(words[1]);
}

bool is_comment(const Line& line) {
    return line.text.starts_with('#') || line.text.starts_with("//");
}

}  // namespace routebench
