#include "problems/model/features.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "support/input_error.hpp"

namespace routebench {
namespace {

struct FeatureWords {
    Feature feature;
    std::string_view name;
    std::string_view phrase;
};

constexpr std::array<FeatureWords, 14> feature_words{{
    {Feature::roads, "roads", "a road network"},
    {Feature::points, "points", "customers at points"},
    {Feature::one_way_links, "one-way-links", "one-way streets"},
    {Feature::service_costs, "service-costs", "separate costs for serving"},
    {Feature::required_vertices, "required-vertices", "required vertices"},
    {Feature::asymmetric_distances, "asymmetric-distances", "asymmetric distances"},
    {Feature::windows, "windows", "time windows"},
    {Feature::duration_limit, "duration-limit", "a limit on a route's duration"},
    {Feature::uncertain_demand, "uncertain-demand", "uncertain demand"},
    {Feature::open_routes, "open-routes", "open routes"},
    {Feature::several_types, "several-types", "vehicles of different capacities or costs"},
    {Feature::several_depots, "several-depots", "several depots"},
    {Feature::limited_fleet, "limited-fleet", "a limit on the fleet"},
    {Feature::fixed_costs, "fixed-costs", "fixed costs"},
}};

const FeatureWords& words_for(Feature feature) {
    return *std::ranges::find(feature_words, feature, &FeatureWords::feature);
}

}  // namespace

std::vector<Feature> Features::list() const {
    std::vector<Feature> features;
    for (const FeatureWords& words : feature_words) {
        if (has(words.feature)) {
            features.push_back(words.feature);
        }
    }
    return features;
}

std::string_view to_string(Feature feature) {
    return words_for(feature).name;
}

std::vector<std::string_view> feature_names() {
    std::vector<std::string_view> names(feature_words.size());
    std::ranges::transform(feature_words, names.begin(), &FeatureWords::name);
    return names;
}

Feature parse_feature(std::string_view name) {
    return feature_words.at(position_of("feature", name, feature_names())).feature;
}

std::string describe(Features features, std::string_view conjunction) {
    const std::vector<Feature> listed = features.list();
    std::string text;
    for (const Feature feature : listed) {
        if (!text.empty()) {
            text += feature == listed.back() ? fmt::format(" {} ", conjunction) : ", ";
        }
        text += words_for(feature).phrase;
    }
    return text;
}

}  // namespace routebench
