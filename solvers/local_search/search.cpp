#include "solvers/local_search/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/local_search/sisr/annealer.hpp"
#include "solvers/local_search/sisr/loaded_stops.hpp"
#include "solvers/local_search/sisr/timed_stops.hpp"

namespace routebench {

double heat_for(double iterations_for_a_service) {
    constexpr double usual_round = 3000;
    constexpr double most_heat = 1.5;
    return std::min(most_heat, std::cbrt(iterations_for_a_service / usual_round));
}

std::unique_ptr<LocalSearch> make_local_search(const Services& services, const Travel& travel,
                                               const Context& context, LocalSearch::Listener listener,
                                               Recombination* recombination) {
    sisr::Model model(services, travel);
    const auto make = [&]<typename Ring>() -> std::unique_ptr<LocalSearch> {
        return std::make_unique<sisr::Annealer<Ring>>(std::move(model), context, std::move(listener),
                                                      recombination);
    };
    if (model.has_windows) {
        return make.operator()<sisr::TimedStops>();
    }
    if (services.load_costs) {
        return make.operator()<sisr::LoadedStops>();
    }
    return model.has_two_way_services ? make.operator()<sisr::TwoWayStops>()
                                      : make.operator()<sisr::FixedStops>();
}

}  // namespace routebench
