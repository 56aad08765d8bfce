#include "harness/run/planning/giving_up.hpp"

#include <algorithm>
#include <map>

namespace routebench {

GivingUp::GivingUp(std::size_t after, const Results& results, const std::vector<double>& sizes)
    : after_(after) {
    std::map<std::string, std::size_t> numbers;
    for (std::size_t instance = 0; instance < results.instances.size(); ++instance) {
        const InstanceEntry& entry = results.instances[instance];
        family_of_.push_back(numbers.emplace(entry.family + entry.suffix(), numbers.size()).first->second);
        families_.resize(numbers.size());
        families_[family_of_.back()].push_back(instance);
    }
    for (std::vector<std::size_t>& family : families_) {
        std::ranges::stable_sort(family, {}, [&](std::size_t instance) { return sizes[instance]; });
    }
}

std::set<std::size_t> GivingUp::in_series_of(std::size_t run, const Results& results,
                                             const TimedOut& timed_out) const {
    std::set<std::size_t> given_up;
    if (after_ == 0) {
        return given_up;
    }
    const Results::Position at = results.position(run);
    std::size_t in_a_row = 0;
    for (const std::size_t instance : families_[family_of_[at.instance]]) {
        const std::size_t index = results.index(instance, at.solver, at.seed);
        if (results.not_planned.contains(index)) {
            continue;
        }
        if (in_a_row < after_) {
            in_a_row = timed_out(index) ? in_a_row + 1 : 0;
        } else {
            given_up.insert(index);
        }
    }
    return given_up;
}

std::set<std::size_t> GivingUp::in_all_series(const Results& results, const TimedOut& timed_out) const {
    std::set<std::size_t> given_up;
    for (const std::vector<std::size_t>& family : families_) {
        for (std::size_t run = results.index(family.front(), 0, 0);
             run < results.index(family.front() + 1, 0, 0); ++run) {
            given_up.merge(in_series_of(run, results, timed_out));
        }
    }
    return given_up;
}

}  // namespace routebench
