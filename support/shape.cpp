#include "support/shape.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

namespace routebench {
namespace {

using Json = nlohmann::ordered_json;
using Kind = Shape::Kind;

Shape of_kind(Kind kind, std::vector<Shape> parts = {}, std::vector<Shape::Member> members = {}) {
    return {kind, 0, 0, {}, std::move(members), std::move(parts)};
}

Shape with_words(Kind kind, std::vector<std::string> words) {
    return {kind, 0, 0, std::move(words), {}, {}};
}

void check_object(const Shape& shape, const JsonNode& node) {
    std::vector<std::string> keys(shape.members.size());
    std::ranges::transform(shape.members, keys.begin(), &Shape::Member::key);
    node.allow_keys(keys);
    for (const Shape::Member& member : shape.members) {
        if (const JsonNode* value = member.required ? &node.at(member.key) : node.find(member.key)) {
            member.shape.check(*value);
        }
    }
}

Json schema_of(const Shape& shape);

Json object_schema(const Shape& shape) {
    Json schema{{"type", "object"}};
    for (const Shape::Member& member : shape.members) {
        Json& property = schema["properties"][member.key] = {{"description", member.help}};
        property.update(schema_of(member.shape));
        if (member.required) {
            schema["required"].push_back(member.key);
        }
    }
    schema["additionalProperties"] = shape.kind == Kind::map ? schema_of(shape.parts.front()) : Json(false);
    return schema;
}

Json schema_of(const Shape& shape) {
    switch (shape.kind) {
        case Kind::text:
        case Kind::scalar: {
            Json schema{
                {"type", shape.kind == Kind::text ? Json("string") : Json{"string", "number", "boolean"}}};
            if (!shape.words.empty()) {
                schema["examples"] = shape.words;
            }
            return schema;
        }
        case Kind::flag:
            return {{"type", "boolean"}};
        case Kind::number:
        case Kind::integer:
            return {{"type", shape.kind == Kind::number ? "number" : "integer"},
                    {"minimum", shape.least},
                    {"maximum", shape.most}};
        case Kind::choice:
            return {{"enum", shape.words}};
        case Kind::list: {
            // `items` says nothing of a single value, which must then have the item's shape itself.
            const Json item = schema_of(shape.parts.front());
            return {{"anyOf", Json::array({{{"type", "array"}, {"items", item}}, item})}};
        }
        case Kind::either:
            return {{"anyOf", Json::array({schema_of(shape.parts.front()), schema_of(shape.parts.back())})}};
        case Kind::object:
        case Kind::map:
            break;
    }
    return object_schema(shape);
}

}  // namespace

Shape Shape::text(std::vector<std::string> suggestions) {
    return with_words(Kind::text, std::move(suggestions));
}

Shape Shape::scalar(std::vector<std::string> suggestions) {
    return with_words(Kind::scalar, std::move(suggestions));
}

Shape Shape::flag() {
    return of_kind(Kind::flag);
}

Shape Shape::number(double least, double most) {
    return {Kind::number, least, most, {}, {}, {}};
}

Shape Shape::integer(double least, double most) {
    return {Kind::integer, least, most, {}, {}, {}};
}

Shape Shape::choice(std::vector<std::string> words) {
    return with_words(Kind::choice, std::move(words));
}

Shape Shape::object(std::vector<Member> members) {
    return of_kind(Kind::object, {}, std::move(members));
}

Shape Shape::map(Shape value, std::vector<Member> known) {
    return of_kind(Kind::map, {std::move(value)}, std::move(known));
}

Shape Shape::map(Shape value) {
    return map(std::move(value), {});
}

Shape Shape::list(Shape item) {
    return of_kind(Kind::list, {std::move(item)});
}

Shape Shape::either(Shape object, Shape other) {
    return of_kind(Kind::either, {std::move(object), std::move(other)});
}

void Shape::check(const JsonNode& node) const {
    switch (kind) {
        case Kind::text:
            return static_cast<void>(node.string());
        case Kind::scalar:
            return static_cast<void>(node.scalar());
        case Kind::flag:
            return static_cast<void>(node.boolean());
        case Kind::number:
            return static_cast<void>(node.number(least, most));
        case Kind::integer:
            return static_cast<void>(
                node.integer(static_cast<std::int64_t>(least), static_cast<std::int64_t>(most)));
        case Kind::choice:
            return static_cast<void>(node.choice(words));
        case Kind::object:
            return check_object(*this, node);
        case Kind::either:
            return (node.is_object() ? parts.front() : parts.back()).check(node);
        case Kind::map:
        case Kind::list:
            break;
    }
    for (const JsonNode& part : kind == Kind::map ? node.members() : node.items()) {
        parts.front().check(part);
    }
}

std::string json_schema(const Shape& shape, const std::string& title) {
    Json schema{
        {"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", title}, {"allowComments", true}};
    schema.update(schema_of(shape));
    // A line for each key at the top: the file is for editors, not for reading.
    std::string text;
    for (const auto& field : schema.items()) {
        text += (text.empty() ? "{\n  " : ",\n  ") + Json(field.key()).dump() + ": " + field.value().dump();
    }
    return text + "\n}\n";
}

}  // namespace routebench
