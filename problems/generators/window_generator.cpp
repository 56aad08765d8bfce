#include "problems/generators/window_generator.hpp"

#include <algorithm>
#include <cmath>

#include "problems/model/instance_options.hpp"
#include "problems/model/path_lengths.hpp"
#include "support/input_error.hpp"
#include "support/random.hpp"

namespace routebench {

Instance with_random_windows(const Instance& instance, const WindowShape& shape) {
    const Instance plain = derive_instance(instance, {{"problem", "carp"}});
    const std::vector<Cost> distance = path_lengths(plain.network(), plain.depot());
    InstanceData data = plain.data();
    data.problem = Problem::carp_tw;
    data.paces = shape.paces;
    data.notes.clear();
    std::vector<Window*> windows;
    double farthest = 0;
    for (Edge& edge : data.edges) {
        if (edge.required) {
            const Cost nearer = std::min(distance[edge.from], distance[edge.to]);
            if (std::isinf(nearer)) {
                throw InputError(why_infeasible(plain).value_or(""));
            }
            edge.window.opens = std::ceil(shape.paces.deadheading * nearer);
            farthest = std::max(farthest, edge.window.opens + shape.paces.serving * edge.cost);
            windows.push_back(&edge.window);
        }
    }
    const double horizon = shape.horizon > 0 ? shape.horizon : farthest;
    Random random(shape.seed);
    std::vector<double> shares;
    double all_shares = 0;
    for (Window* window : windows) {
        window->opens += std::floor(horizon * random.fraction());
        all_shares += shares.emplace_back(0.5 + random.fraction());
    }
    // Rounding the running sum keeps the mean width.
    const double unit = (shape.width > 0 ? shape.width : horizon / 4) * static_cast<double>(windows.size()) /
                        std::max(all_shares, 1e-9);
    double sum = 0;
    for (std::size_t index = 0; index < windows.size(); ++index) {
        const double before = std::round(sum);
        sum += unit * shares[index];
        windows[index]->closes = windows[index]->opens + std::round(sum) - before;
    }
    return Instance(std::move(data));
}

}  // namespace routebench
