#pragma once

#include <string>
#include <vector>

#include "support/json_node.hpp"

namespace routebench {

/// What a value in a config may be. Validation and the JSON Schema both follow from it.
struct Shape {
    enum class Kind { text, scalar, flag, number, integer, choice, object, map, list, either };
    struct Member;

    Kind kind = Kind::text;
    double least = 0;
    double most = 0;
    /// The values of a choice. For text, those that an editor suggests.
    std::vector<std::string> words{};
    /// Of an object.
    std::vector<Member> members;
    /// The one shape of a map's values or a list's items. For `either`: an object's, then any other value's.
    std::vector<Shape> parts;

    static Shape text(std::vector<std::string> suggestions = {});
    /// A string, a number, true or false.
    static Shape scalar(std::vector<std::string> suggestions = {});
    static Shape flag();
    static Shape number(double least, double most);
    static Shape integer(double least, double most);
    static Shape choice(std::vector<std::string> words);
    static Shape object(std::vector<Member> members);
    /// An object with any keys. An editor suggests those of `known`.
    static Shape map(Shape value, std::vector<Member> known);
    static Shape map(Shape value);
    /// A single item will do for a list.
    static Shape list(Shape item);
    static Shape either(Shape object, Shape other);

    /// Throws InputError with the line of the first fault, and the nearest valid name for a misspelt one.
    void check(const JsonNode& node) const;
};

struct Shape::Member {
    std::string key;
    Shape shape;
    std::string help;
    bool required = false;
};

/// The shape as a JSON Schema of draft 7.
std::string json_schema(const Shape& shape, const std::string& title);

}  // namespace routebench
