#pragma once

#include <vector>

#include "solvers/methods/bcp/enumeration.hpp"

namespace routebench::bcp {

/// The elementary partial routes of one direction that an ng-route below the gap begins with, for
/// enumerate_routes(). As labels, their memory holds all their services.
class HalfRoutes {
public:
    /// What a partial route has besides its label.
    struct Measure {
        /// Its true cost, without the vehicle's.
        Cost length = 0;
        /// Of its services, and of its coefficients in the branches.
        std::uint64_t hash = 0;
    };

    /// The references must outlive this object.
    HalfRoutes(const EnumerationInput& input, const bucket::BucketLabelling& labelling, bool backward,
               Cost threshold, bucket::Work& work);

    /// Files those with up to `most_load`. With `crosses`, they are also extended by one step beyond it.
    /// Returns false if that takes more labels than are left in the budget.
    bool make(std::size_t most_load, bool crosses, EnumerationBudget& budget, const Context& context);

    [[nodiscard]] const bucket::Labels& labels() const { return labels_; }
    [[nodiscard]] const std::vector<bucket::LabelId>& crossing() const { return crossing_; }
    [[nodiscard]] Place place_of(bucket::LabelId label) const { return places_[label]; }
    /// After one more move.
    [[nodiscard]] Measure measure_at(bucket::LabelId label, Place to) const;
    [[nodiscard]] const Measure& measure_of(bucket::LabelId label) const { return measures_[label]; }
    /// It lasts until the next call.
    [[nodiscard]] bucket::Completions::Half half_of(const bucket::Label& label, const Word* bits);

private:
    class Layer;

    bool has_completion(const bucket::Label& label, const Word* bits, Place place);
    void extend(bucket::LabelId from, std::size_t most_load, Layer& next);

    const EnumerationInput& input_;
    const bucket::BucketLabelling& labelling_;
    const bucket::RouteGraph& graph_;
    const bucket::Completions& completions_;
    Cost threshold_;
    bucket::Work& work_;
    std::vector<std::vector<bucket::Move>> moves_;
    std::vector<std::vector<std::uint32_t>> steps_from_;
    bucket::Labels labels_;
    std::vector<Measure> measures_;
    std::vector<Place> places_;
    std::vector<bucket::LabelId> crossing_;
    std::vector<Word> scratch_;
    std::vector<Word> reflected_;
};

}  // namespace routebench::bcp
