#include "support/json_node.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "support/words.hpp"

namespace routebench {

namespace {

/// The text with blanks for a title, and for lines that start with #, if an object follows them.
std::string without_title(std::string text) {
    std::size_t start = text.find_first_not_of(" \t\n");
    const std::size_t first = start;
    while (start != std::string::npos && (text[start] == '#' || (start == first && text[start] != '/' &&
                                                                 text[start] != '[' && text[start] != '{'))) {
        start = text.find_first_not_of(" \t\n", text.find('\n', start));
    }
    if (start != std::string::npos && (text[start] == '{' || text[start] == '/')) {
        std::replace_if(
            text.begin(), text.begin() + static_cast<std::ptrdiff_t>(start),
            [](char letter) { return letter != '\n'; }, ' ');
    }
    return text;
}

}  // namespace

/// Receives the parser's events, and learns the line of each from how far the stream has been read.
class JsonNode::Builder final : public nlohmann::json::json_sax_t {
public:
    explicit Builder(const TextFile& file)
        : file_(file),
          name_(std::make_shared<const std::string>(file.name())),
          stream_(without_title(file.text())) {}

    JsonNode build() {
        nlohmann::json::sax_parse(stream_, this, nlohmann::json::input_format_t::json, true, true);
        return std::move(root_);
    }

    bool null() override { return add(Kind::null, "null"); }
    bool boolean(bool value) override { return add(Kind::boolean, value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override { return add(Kind::number, std::to_string(value)); }
    bool number_unsigned(number_unsigned_t value) override {
        return add(Kind::number, std::to_string(value));
    }
    bool number_float(number_float_t value, const string_t& /*text*/) override {
        return add(Kind::number, fmt::format("{}", value));
    }
    bool string(string_t& value) override { return add(Kind::string, value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return add(Kind::object, "{...}"); }
    bool start_array(std::size_t /*size*/) override { return add(Kind::list, "[...]"); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& key) override {
        if (!open_.back().keys.insert(key).second) {
            file_.fail(line(), fmt::format("the key {} is given twice", in_quotes(key)));
        }
        key_ = key;
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        // The library's own prefix has its error's number and position.
        const std::string_view message = error.what();
        const std::size_t cause = message.find(" - ");
        file_.fail(line(), fmt::format("not valid JSON: {}",
                                       message.substr(cause == std::string_view::npos ? 0 : cause + 3)));
    }

private:
    struct Open {
        JsonNode* node = nullptr;
        std::set<std::string> keys{};
    };

    std::size_t line() {
        // The last character read does not count: it may be the line end that showed where a number stops.
        const auto read = static_cast<std::size_t>(
            std::streamoff(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in)));
        for (; counted_ + 1 < read; ++counted_) {
            line_ += file_.text()[counted_] == '\n' ? 1U : 0U;
        }
        return line_;
    }

    bool add(Kind kind, std::string text) {
        JsonNode* const parent = open_.empty() ? nullptr : open_.back().node;
        JsonNode& node = parent == nullptr ? root_ : parent->children_.emplace_back();
        node.kind_ = kind;
        node.key_ = parent != nullptr && parent->is_list() ? parent->key_ : key_;
        node.text_ = std::move(text);
        node.file_ = name_;
        node.line_ = line();
        if (kind == Kind::list || kind == Kind::object) {
            open_.push_back({&node});
        }
        if (open_.size() > max_depth) {
            node.fail(fmt::format("nested more than {} deep", max_depth));
        }
        return true;
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    const TextFile& file_;
    std::shared_ptr<const std::string> name_;
    std::istringstream stream_;
    JsonNode root_;
    std::vector<Open> open_;
    std::string key_;
    std::size_t counted_ = 0;
    std::size_t line_ = 1;
};

JsonNode JsonNode::parse(const TextFile& file) {
    // Counted first, since each takes far more room in memory than in the file.
    if (static_cast<std::size_t>(std::ranges::count(file.text(), ',')) > max_values) {
        file.fail(0, fmt::format("has more values than the limit of {}", max_values));
    }
    return Builder(file).build();
}

void JsonNode::expect(bool holds, std::string_view expected) const {
    if (!holds) {
        fail(fmt::format("{} must be {}, not {}", key_.empty() ? "the file's content" : in_quotes(key_),
                         expected, is_string() ? "the string " + in_quotes(text_) : text_));
    }
}

const std::string& JsonNode::string() const {
    expect(is_string(), "a string");
    return text_;
}

bool JsonNode::boolean() const {
    expect(kind_ == Kind::boolean, "true or false");
    return text_ == "true";
}

bool JsonNode::is_number_between(double least, double most) const {
    const std::optional<double> value = kind_ == Kind::number ? parse_number(text_) : std::nullopt;
    return value && *value >= least && *value <= most;
}

double JsonNode::number(double least, double most) const {
    if (!is_number_between(least, most)) {
        expect(false, fmt::format("a number from {} to {}", least, most));
    }
    return parse_number(text_).value_or(0);
}

std::int64_t JsonNode::integer(std::int64_t least, std::int64_t most) const {
    const double value = number(static_cast<double>(least), static_cast<double>(most));
    expect(value == std::floor(value), "a whole number");
    return static_cast<std::int64_t>(value);
}

const std::string& JsonNode::scalar() const {
    expect(is_string() || kind_ == Kind::number || kind_ == Kind::boolean,
           "a string, a number, true or false");
    return text_;
}

std::size_t JsonNode::choice(const std::vector<std::string>& choices) const {
    const auto found = std::ranges::find(choices, string());
    if (found == choices.end()) {
        fail(unknown_name(fmt::format("value of '{}':", key_), text_, choices));
    }
    return static_cast<std::size_t>(found - choices.begin());
}

std::span<const JsonNode> JsonNode::items() const {
    return is_list() ? std::span(children_) : std::span(this, 1);
}

std::span<const JsonNode> JsonNode::some_items() const {
    if (items().empty()) {
        fail(in_quotes(key_) + " must not be empty");
    }
    return items();
}

std::span<const JsonNode> JsonNode::members() const {
    expect(is_object(), "an object");
    return children_;
}

void JsonNode::allow_keys(const std::vector<std::string>& keys) const {
    for (const JsonNode& member : members()) {
        if (std::ranges::find(keys, member.key_) == keys.end()) {
            member.fail(unknown_name("key", member.key_, keys));
        }
    }
}

const JsonNode* JsonNode::find(std::string_view key) const {
    const std::span<const JsonNode> all = members();
    const auto found = std::ranges::find(all, key, &JsonNode::key);
    return found == all.end() ? nullptr : &*found;
}

const JsonNode& JsonNode::at(std::string_view key) const {
    const JsonNode* const member = find(key);
    if (member == nullptr) {
        fail(fmt::format("the key '{}' is missing", key));
    }
    return *member;
}

std::string JsonNode::string_or(std::string_view key, const std::string& fallback) const {
    const JsonNode* const member = find(key);
    return member == nullptr ? fallback : member->string();
}

double JsonNode::number_or(std::string_view key, double fallback) const {
    const JsonNode* const member = find(key);
    return member == nullptr
               ? fallback
               : member->number(std::numeric_limits<double>::lowest(), std::numeric_limits<double>::max());
}

std::span<const JsonNode> JsonNode::items_of(std::string_view key) const {
    const JsonNode* const member = find(key);
    return member == nullptr ? std::span<const JsonNode>() : member->items();
}

std::string JsonNode::dump() const {
    if (!is_list() && !is_object()) {
        return is_string() ? nlohmann::json(text_).dump() : text_;
    }
    std::vector<std::string> parts(children_.size());
    std::ranges::transform(children_, parts.begin(), [&](const JsonNode& child) {
        return is_list() ? child.dump() : nlohmann::json(child.key_).dump() + ':' + child.dump();
    });
    if (is_list()) {
        return fmt::format("[{}]", fmt::join(parts, ","));
    }
    std::ranges::sort(parts);
    return fmt::format("{{{}}}", fmt::join(parts, ","));
}

void JsonNode::fail(const std::string& cause) const {
    throw InputError(*file_, line_, cause);
}

bool JsonNode::flag_or(std::string_view key, bool fallback) const {
    const JsonNode* const member = find(key);
    return member == nullptr ? fallback : member->boolean();
}

}  // namespace routebench
