#include "solvers/cuts/rank_one/rank_one_memory.hpp"

#include <set>

namespace routebench {
namespace {

class GrowingMemory {
public:
    GrowingMemory(const RankOneCut& cut, const Services& services)
        : services_(services),
          denominator_(cut.denominator),
          by_arc_(cut.moves.has_value()),
          weights_(services.service_count),
          remembered_(services.service_count) {
        for (const ServiceId service : cut.memory) {
            remembered_[service] = true;
        }
        for (const RankOneCut::Member& member : cut.members) {
            remembered_[member.service] = true;
            weights_[member.service] = member.weight;
        }
        if (cut.moves) {
            moves_.insert(cut.moves->begin(), cut.moves->end());
            for (const RankOneCut::Member& one : cut.members) {
                for (const RankOneCut::Member& other : cut.members) {
                    remember_moves_between(one.service, other.service);
                }
            }
        }
    }

    /// Adds the least with which the route keeps its full coefficient.
    void remember(const std::vector<Visit>& visits) {
        hits_.clear();
        unsigned total = 0;
        for (std::size_t position = 0; position < visits.size(); ++position) {
            if (const unsigned weight = weights_[visits[position].service]; weight > 0) {
                hits_.push_back({position, weight});
                total += weight;
            }
        }
        if (total < denominator_) {
            return;
        }
        for (std::size_t hit = 1; hit < hits_.size(); ++hit) {
            for (std::size_t position = hits_[hit - 1].position + 1; position <= hits_[hit].position;
                 ++position) {
                const bool known = by_arc_ ? moves_.contains(move_to(visits, position))
                                           : remembered_[visits[position].service];
                hits_[hit].forgotten += known ? 0 : 1;
            }
        }
        const std::size_t choice = cheapest_stretches(total / denominator_);
        for (std::size_t hit = 1; hit < hits_.size(); ++hit) {
            const bool chosen = choice == no_index || ((choice >> (hit - 1)) & 1U) != 0;
            for (std::size_t position = hits_[hit - 1].position + 1;
                 chosen && position <= hits_[hit].position; ++position) {
                remembered_[visits[position].service] = true;
                if (by_arc_) {
                    moves_.insert(move_to(visits, position));
                }
            }
        }
    }

    void write_to(RankOneCut& cut) const {
        cut.memory.clear();
        for (ServiceId service = 0; service < remembered_.size(); ++service) {
            if (remembered_[service]) {
                cut.memory.push_back(service);
            }
        }
        if (by_arc_) {
            cut.moves.emplace(moves_.begin(), moves_.end());
        }
    }

private:
    /// A visit to a member, and how much of the stretch since the last is not yet remembered.
    struct Hit {
        std::size_t position = 0;
        unsigned weight = 0;
        std::size_t forgotten = 0;
    };

    [[nodiscard]] std::pair<Location, Location> move_to(const std::vector<Visit>& visits,
                                                        std::size_t position) const {
        return std::minmax(services_.orientations[services_.index_of(visits[position - 1])].exit,
                           services_.orientations[services_.index_of(visits[position])].entry);
    }

    void remember_moves_between(ServiceId one, ServiceId other) {
        const std::vector<std::size_t>& first = services_.first_orientation;
        for (std::size_t from = first[one]; one != other && from < first[one + 1]; ++from) {
            for (std::size_t to = first[other]; to < first[other + 1]; ++to) {
                moves_.insert(
                    std::minmax(services_.orientations[from].exit, services_.orientations[to].entry));
            }
        }
    }

    /// Bit k says that the stretch before hit k + 1 is remembered. With very many hits it is no_index, for
    /// all.
    [[nodiscard]] std::size_t cheapest_stretches(unsigned full_coefficient) const {
        constexpr std::size_t most_stretches = 8;
        const std::size_t stretches = hits_.size() - 1;
        std::size_t best = no_index;
        std::size_t fewest = no_index;
        for (std::size_t choice = 0; stretches <= most_stretches && choice < std::size_t{1} << stretches;
             ++choice) {
            std::size_t added = 0;
            unsigned coefficient = 0;
            unsigned sum = 0;
            for (std::size_t hit = 0; hit < hits_.size(); ++hit) {
                sum += hits_[hit].weight;
                const bool goes_on = ((choice >> hit) & 1U) != 0;
                added += goes_on ? hits_[hit + 1].forgotten : 0;
                coefficient += goes_on ? 0 : std::exchange(sum, 0) / denominator_;
            }
            if (coefficient == full_coefficient && added < fewest) {
                fewest = added;
                best = choice;
            }
        }
        return best;
    }

    const Services& services_;
    unsigned denominator_;
    bool by_arc_;
    std::vector<unsigned> weights_;
    std::vector<bool> remembered_;
    std::set<std::pair<Location, Location>> moves_;
    std::vector<Hit> hits_;
};

}  // namespace

std::size_t remember_routes(RankOneCut& cut, const Services& services,
                            const std::vector<RouteValue>& routes) {
    const auto size = [&] { return cut.moves ? cut.moves->size() : cut.memory.size(); };
    const std::size_t before = size();
    GrowingMemory memory(cut, services);
    for (const RouteValue& route : routes) {
        memory.remember(route.column->visits);
    }
    memory.write_to(cut);
    return size() - before;
}

}  // namespace routebench
