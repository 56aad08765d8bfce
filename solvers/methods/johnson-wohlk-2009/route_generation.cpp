#include "solvers/methods/johnson-wohlk-2009/route_generation.hpp"

#include <cassert>
#include <cmath>
#include <numeric>

namespace routebench::windowed {
namespace {

constexpr std::size_t routes_between_checks = 1U << 14U;

std::span<const Orientation> orientations_of(const Services& services, ServiceId service) {
    return std::span(services.orientations)
        .subspan(services.first_orientation[service],
                 services.first_orientation[service + 1] - services.first_orientation[service]);
}

class Generator {
public:
    Generator(const Services& services, const Context& context)
        : services_(services),
          context_(context),
          routes_(services.service_count),
          served_(services.service_count) {}

    RoutePool run(Followers followers) && {
        // The depot comes last, and anything may follow it.
        followers.emplace_back(services_.service_count);
        std::iota(followers.back().begin(), followers.back().end(), ServiceId{0});
        for (std::vector<ServiceId>& list : followers) {
            std::ranges::stable_sort(list, std::greater(),
                                     [&](ServiceId next) { return services_.timings[next].window.closes; });
        }
        followers_ = std::move(followers);
        labels_.push_back({.position = Services::depot});
        extend(services_.service_count, 0, 0);
        report();
        return std::move(routes_).pool();
    }

private:
    /// A choice of directions for the current order of services, up to one of them.
    struct Label {
        Cost cost = 0;
        /// When that service ends.
        double time = 0;
        Location position = 0;
        std::size_t parent = 0;
        PackedVisit visit = 0;
    };

    /// The labels from `first` on are those of an order that ends with `last`.
    void extend(ServiceId last, std::size_t first, std::size_t load) {
        const std::size_t end = labels_.size();
        const double earliest = std::ranges::min(std::span(labels_).subspan(first), {}, &Label::time).time;
        for (const ServiceId next : followers_[last]) {
            // Time never runs backwards, and the list is by falling end of window, so the rest are missed
            // too.
            if (services_.timings[next].window.is_missed_at(earliest)) {
                break;
            }
            if (served_[next] != 0 || load + services_.demand(next) > services_.capacity) {
                continue;
            }
            for (const Orientation& orientation : orientations_of(services_, next)) {
                add_labels(orientation, first, end);
            }
            if (labels_.size() > end) {
                served_[next] = 1;
                visits_.emplace_back();
                offer(end);
                extend(next, end, load + services_.demand(next));
                visits_.pop_back();
                served_[next] = 0;
                labels_.resize(end);
            }
        }
    }

    void add_labels(const Orientation& orientation, std::size_t first, std::size_t end) {
        const Timing& timing = services_.timings[orientation.visit.service];
        const auto first_with_this_exit = std::ssize(labels_);
        for (std::size_t parent = first; parent < end; ++parent) {
            const Cost travel = services_.travel(labels_[parent].position, orientation.entry);
            const double start =
                std::max(timing.window.opens, labels_[parent].time + services_.pace * travel);
            if (timing.window.is_missed_at(start)) {
                continue;
            }
            const Label label{labels_[parent].cost + travel + orientation.cost, start + timing.duration,
                              orientation.exit, parent, packed(orientation.visit)};
            // Both have served the same edges and stand at the same vertex, and a vehicle may wait.
            const auto dominates = [](const Label& one, const Label& other) {
                return one.cost <= other.cost && one.time <= other.time;
            };
            if (std::none_of(labels_.begin() + first_with_this_exit, labels_.end(),
                             [&](const Label& other) { return dominates(other, label); })) {
                labels_.erase(std::remove_if(labels_.begin() + first_with_this_exit, labels_.end(),
                                             [&](const Label& other) { return dominates(label, other); }),
                              labels_.end());
                labels_.push_back(label);
            }
        }
    }

    void offer(std::size_t first) {
        const auto cost_of = [&](const Label& label) {
            return label.cost + services_.travel(label.position, Services::depot);
        };
        const Label best = std::ranges::min(std::span(labels_).subspan(first), {}, cost_of);
        const Label* step = &best;
        for (auto visit = visits_.rbegin(); visit != visits_.rend(); ++visit, step = &labels_[step->parent]) {
            *visit = step->visit;
        }
        assert(std::abs(services_.cost_of(RoutePool::Entry{visits_}.route()) - cost_of(best)) <=
               1e-9 * cost_of(best));
        routes_.offer(visits_, 0, cost_of(best));
        visit_count_ += visits_.size();
        if (++order_count_ % routes_between_checks == 0) {
            report();
            context_.deadline.check();
            context_.require_memory(routes_.bytes(), "the pool, with " + std::to_string(routes_.size()) +
                                                         " distinct routes of the first " +
                                                         std::to_string(order_count_) + ",");
        }
    }

    void report() const {
        const auto entries =
            static_cast<double>(std::max<std::size_t>(1, order_count_ * services_.service_count));
        context_.progress.stats({{"routes", static_cast<double>(order_count_)},
                                 {"distinct_routes", static_cast<double>(routes_.size())},
                                 {"density_percent", 100 * static_cast<double>(visit_count_) / entries},
                                 {"generation_seconds", watch_.seconds()}});
    }

    const Services& services_;
    const Context& context_;
    Followers followers_;
    RouteCollector routes_;
    std::vector<std::uint8_t> served_;
    /// A stack, with the labels of each prefix of the current order.
    std::vector<Label> labels_;
    std::vector<PackedVisit> visits_;
    std::size_t order_count_ = 0;
    std::size_t visit_count_ = 0;
    Stopwatch watch_;
};

}  // namespace

Cost gap_between(const Services& services, ServiceId first, ServiceId second) {
    Cost least = infinity;
    for (const Orientation& from : orientations_of(services, first)) {
        for (const Orientation& to : orientations_of(services, second)) {
            least = std::min(least, services.travel(from.exit, to.entry));
        }
    }
    return least;
}

Followers feasible_followers(const Services& services) {
    Followers followers(services.service_count);
    for (ServiceId first = 0; first < services.service_count; ++first) {
        const Timing& timing = services.timings[first];
        for (ServiceId second = 0; second < services.service_count; ++second) {
            const double arrival =
                timing.window.opens + timing.duration + services.pace * gap_between(services, first, second);
            if (second != first && !services.timings[second].window.is_missed_at(arrival) &&
                services.demand(first) + services.demand(second) <= services.capacity) {
                followers[first].push_back(second);
            }
        }
    }
    return followers;
}

RoutePool generate_routes(const Services& services, Followers followers, const Context& context) {
    return Generator(services, context).run(std::move(followers));
}

}  // namespace routebench::windowed
