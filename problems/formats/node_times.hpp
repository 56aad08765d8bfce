#pragma once

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

// Windows, service times and limits on a route's duration, as the text formats of node routing have them.
namespace routebench {

/// Sets a file's limit on the duration of a route through customers. Files say that there is none by 0, or by
/// a number such as 999999 that no route can reach; the instance then gets no Feature::duration_limit.
///
/// The distances, service times and windows must have been read. Service times that are all 0 are dropped.
void limit_route_duration(InstanceData& data, double limit);

/// Throws InputError if there are both windows and a limit on the duration. The files of Cordeau and PyVRP
/// then let a vehicle leave late to save waiting, and our vehicles leave when the depot opens.
void refuse_late_departures(const TextFile& file, std::size_t line, const InstanceData& data);

/// These formats have no infinity, so a window that closes at max_cost never closes. Throws InputError.
Window read_node_window(const TextFile& file, std::size_t line, std::string_view opens,
                        std::string_view closes);
Window written_window(const InstanceData& data, Vertex node);

double service_time_at(const InstanceData& data, Vertex node);

/// For FormatScope::other_loss: in these formats a unit of distance takes a unit of time, and a limit of 0 is
/// none.
std::string_view pace_loss(const Instance& instance);

}  // namespace routebench
