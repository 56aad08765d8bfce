#include "harness/config/axes.hpp"

#include <fmt/format.h>

#include "harness/config/config.hpp"

namespace routebench {

std::vector<Assignment> multiply_out(
    const JsonNode* axes, const std::function<std::string(const std::string&, const std::string&)>& check) {
    std::vector<Assignment> points(1);
    for (const JsonNode& axis : axes == nullptr ? std::span<const JsonNode>() : axes->members()) {
        if (points.size() * axis.some_items().size() > most_runs) {
            axis.fail(fmt::format("the axes make more than {} runs", most_runs));
        }
        std::vector<Assignment> longer;
        for (const Assignment& point : points) {
            for (const JsonNode& value : axis.items()) {
                const std::string& text = value.scalar();
                longer.push_back(point);
                longer.back()[axis.key()] = value.blame([&] { return check(axis.key(), text); });
            }
        }
        points = std::move(longer);
    }
    return points;
}

}  // namespace routebench
