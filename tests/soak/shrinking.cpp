#include "tests/soak/shrinking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/input_error.hpp"
#include "tests/soak/harsh_instances.hpp"

namespace routebench::soak {
namespace {

template <typename Item>
void drop_item(std::vector<Item>& items, std::size_t index) {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

/// To one significant digit.
Cost round_number(Cost cost) {
    const Cost unit = cost > 0 ? std::pow(10.0, std::floor(std::log10(cost))) : 1;
    return std::round(cost / unit) * unit;
}

class Shrinker {
public:
    Shrinker(Case failing, const std::function<bool(const Case&)>& still_fails, const Deadline& deadline)
        : best_(std::move(failing)), still_fails_(still_fails), deadline_(deadline) {}

    Case shrink() && {
        // Only dropping can go on and on: each of the other steps is tried once.
        while (drop_parts()) {
        }
        drop_limits();
        try_data([](InstanceData& data) { change_costs(data, round_number); });
        drop_settings();
        while (drop_parts()) {
        }
        return std::move(best_);
    }

private:
    bool try_case(Case simpler) {
        const bool fails = !deadline_.passed() && still_fails_(simpler);
        if (fails) {
            best_ = std::move(simpler);
        }
        return fails;
    }

    bool try_data(const std::function<void(InstanceData&)>& simplify) {
        InstanceData data = best_.instance.data();
        simplify(data);
        try {
            return try_case({Instance(std::move(data)), best_.runs});
        } catch (const InputError&) {
            return false;
        }
    }

    bool drop_parts() {
        bool dropped = false;
        for (std::size_t run = best_.runs.size(); run-- > 0 && best_.runs.size() > 1;) {
            Case simpler = best_;
            drop_item(simpler.runs, run);
            dropped = try_case(std::move(simpler)) || dropped;
        }
        for (EdgeId edge = best_.instance.data().edges.size(); edge-- > 0;) {
            dropped = try_data([&](InstanceData& data) { drop_item(data.edges, edge); }) || dropped;
        }
        for (std::size_t customer = best_.instance.customers().size(); customer-- > 0;) {
            std::vector<Vertex> kept(best_.instance.data().vertex_count);
            std::iota(kept.begin(), kept.end(), 0);
            drop_item(kept, best_.instance.customers()[customer]);
            dropped = try_data([&](InstanceData& data) { select_nodes(data, kept); }) || dropped;
        }
        for (std::size_t type = best_.instance.vehicle_types().size();
             type-- > 0 && best_.instance.vehicle_types().size() > 1;) {
            dropped = try_data([&](InstanceData& data) { drop_item(data.vehicle_types, type); }) || dropped;
        }
        return dropped;
    }

    void drop_limits() {
        try_data([](InstanceData& data) { data.fleet = FleetRule::free; });
        try_data([](InstanceData& data) { data.max_duration = infinity; });
        try_data([](InstanceData& data) { data.service_times.clear(); });
        try_data([](InstanceData& data) { data.paces = {}; });
        for (Vertex node = 0; node < best_.instance.data().windows.size(); ++node) {
            try_data([&](InstanceData& data) { data.windows[node] = {}; });
        }
        for (EdgeId edge = 0; edge < best_.instance.data().edges.size(); ++edge) {
            const Edge old = best_.instance.data().edges[edge];
            if (old.required && !try_data([&](InstanceData& data) {
                    data.edges[edge] = {
                        .from = old.from, .to = old.to, .cost = old.cost, .one_way = old.one_way};
                })) {
                try_data([&](InstanceData& data) { data.edges[edge].window = {}; });
            }
        }
    }

    void drop_settings() {
        for (std::size_t run = 0; run < best_.runs.size(); ++run) {
            for (const auto& setting : std::map(best_.runs[run].settings)) {
                Case simpler = best_;
                // The default numbers of iterations are slow, and may let the clock decide.
                if (!setting.first.ends_with("iterations")) {
                    simpler.runs[run].settings.erase(setting.first);
                    try_case(std::move(simpler));
                }
            }
        }
    }

    Case best_;
    const std::function<bool(const Case&)>& still_fails_;
    const Deadline& deadline_;
};

}  // namespace

Case shrunk(Case failing, const std::function<bool(const Case&)>& still_fails, const Deadline& deadline) {
    return Shrinker(std::move(failing), still_fails, deadline).shrink();
}

}  // namespace routebench::soak
