#include "problems/checking/simulation.hpp"

#include <cmath>
#include <random>

#include <boost/math/distributions/students_t.hpp>
#include <boost/random/gamma_distribution.hpp>

#include "problems/model/expected_failures.hpp"
#include "problems/model/path_lengths.hpp"

namespace routebench {
namespace {

struct PlannedRoute {
    std::vector<RandomStreet> streets{};
    Cost cost = 0;
    Load load = 0;
};

PlannedRoute plan(const Instance& instance, const Route& route, const std::vector<Cost>& to_depot) {
    PlannedRoute planned;
    Vertex position = instance.depot();
    for (const Visit& visit : route.visits) {
        const Edge& edge = instance.network().edge(visit.service);
        const Vertex entry = visit.reversed ? edge.to : edge.from;
        planned.cost += path_length(instance.network(), position, entry) + edge.cost;
        planned.load += edge.demand;
        position = edge.opposite(entry);
        planned.streets.push_back({edge.cost, edge.demand, to_depot[entry], to_depot[position]});
    }
    planned.cost += to_depot[position];
    return planned;
}

struct Day {
    Cost recourse = 0;
    bool failed = false;
};

/// Measured in expected load, units of demand arrive at rate 1, so the way to the k-th next one has a gamma
/// distribution. Only the units that do not fit are drawn: number Q + 1, and every Q-th after it.
Day drive(const PlannedRoute& route, Load capacity, std::mt19937_64& engine) {
    const auto way_to_unit = [&](Load units) {
        return boost::random::gamma_distribution<double>(static_cast<double>(units))(engine);
    };
    Day day;
    double ahead = way_to_unit(capacity + 1);
    for (const RandomStreet& street : route.streets) {
        const auto demand = static_cast<double>(street.mean_demand);
        while (ahead < demand) {
            day.recourse += street.recourse(ahead / demand);
            day.failed = true;
            ahead += way_to_unit(capacity);
        }
        ahead -= demand;
    }
    return day;
}

}  // namespace

Simulation simulate(const Instance& instance, const Solution& solution, std::size_t days,
                    std::uint64_t seed) {
    const std::vector<Cost> to_depot = path_lengths(instance.network(), instance.depot());
    std::vector<PlannedRoute> planned;
    Simulation result;
    for (const Route& route : solution.routes) {
        planned.push_back(plan(instance, route, to_depot));
        result.planned_cost += planned.back().cost;
        result.routes.push_back({.expected_load = planned.back().load, .mean_cost = planned.back().cost});
    }
    std::mt19937_64 engine(seed);
    const auto count = static_cast<double>(days);
    // Welford's running mean and sum of squared deviations.
    Cost mean = 0;
    double squares = 0;
    for (std::size_t day = 1; day <= days; ++day) {
        Cost recourse = 0;
        for (std::size_t index = 0; index < planned.size(); ++index) {
            const Day driven = drive(planned[index], instance.capacity(), engine);
            recourse += driven.recourse;
            result.routes[index].mean_cost += driven.recourse / count;
            result.routes[index].failure_chance += driven.failed ? 1 / count : 0;
        }
        const double deviation = recourse - mean;
        mean += deviation / static_cast<double>(day);
        squares += deviation * (recourse - mean);
    }
    constexpr double upper_quantile = 0.975;
    result.mean_cost = result.planned_cost + mean;
    result.margin = boost::math::quantile(boost::math::students_t(count - 1), upper_quantile) *
                    std::sqrt(squares / (count - 1) / count);
    return result;
}

}  // namespace routebench
