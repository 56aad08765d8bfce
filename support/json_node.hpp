#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/input_error.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// A value in a JSON file that a user wrote. It knows its file and line, and every accessor that finds
/// something other than it expects throws an InputError which says so.
class JsonNode {
public:
    static constexpr std::size_t max_depth = 64;
    static constexpr std::size_t max_values = 30'000'000;

    /// Allows comments, and a title line above an object. Refuses a key that is given twice.
    static JsonNode parse(const TextFile& file);

    [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }
    [[nodiscard]] bool is_string() const { return kind_ == Kind::string; }
    [[nodiscard]] bool is_list() const { return kind_ == Kind::list; }
    [[nodiscard]] bool is_object() const { return kind_ == Kind::object; }
    [[nodiscard]] bool is_number_between(double least, double most) const;

    /// The key under which it, or the list that holds it, stands.
    [[nodiscard]] const std::string& key() const { return key_; }

    [[nodiscard]] const std::string& string() const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] double number(double least, double most) const;
    [[nodiscard]] std::int64_t integer(std::int64_t least, std::int64_t most) const;
    /// A string, number or boolean as text.
    [[nodiscard]] const std::string& scalar() const;
    /// The position in `choices` of this string.
    [[nodiscard]] std::size_t choice(const std::vector<std::string>& choices) const;
    /// A list's items; any other value counts as a list of itself.
    [[nodiscard]] std::span<const JsonNode> items() const;
    /// As items(), but there must be one.
    [[nodiscard]] std::span<const JsonNode> some_items() const;

    [[nodiscard]] std::span<const JsonNode> members() const;
    /// Requires an object with no other keys.
    void allow_keys(const std::vector<std::string>& keys) const;
    /// Null if there is no such member.
    [[nodiscard]] const JsonNode* find(std::string_view key) const;
    /// Null also if the member is JSON's null.
    [[nodiscard]] const JsonNode* find_value(std::string_view key) const {
        const JsonNode* const member = find(key);
        return member == nullptr || member->is_null() ? nullptr : member;
    }
    [[nodiscard]] const JsonNode& at(std::string_view key) const;
    [[nodiscard]] std::string string_or(std::string_view key, const std::string& fallback) const;
    [[nodiscard]] bool flag_or(std::string_view key, bool fallback) const;
    [[nodiscard]] double number_or(std::string_view key, double fallback) const;
    /// The items() of a member, or none if it is missing.
    [[nodiscard]] std::span<const JsonNode> items_of(std::string_view key) const;

    /// The name of the file in which it stands.
    [[nodiscard]] const std::string& file() const { return *file_; }
    /// As JSON without space or comments, with each object's keys sorted.
    [[nodiscard]] std::string dump() const;

    [[noreturn]] void fail(const std::string& cause) const;
    /// Runs `work`, and puts this node's file and line before any InputError that it throws.
    template <typename Work>
    decltype(auto) blame(const Work& work) const {
        try {
            return work();
        } catch (const InputError& error) {
            fail(error.what());
        }
    }

private:
    enum class Kind { null, boolean, number, string, list, object };
    class Builder;

    void expect(bool holds, std::string_view expected) const;

    Kind kind_ = Kind::null;
    std::string key_;
    std::string text_;
    std::vector<JsonNode> children_;
    std::shared_ptr<const std::string> file_;
    std::size_t line_ = 0;
};

}  // namespace routebench
