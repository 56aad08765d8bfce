#pragma once

#include <optional>
#include <string>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// A visit as files show it: its ends in the file's numbering, in the direction of service, and which of the
/// parallel required edges between them it is, from 1.
struct WrittenVisit {
    std::size_t from = 0;
    std::size_t to = 0;
    std::size_t copy = 1;
    /// For node routing: its place among the customers, from 1, which is how CVRPLIB's solutions count. Both
    /// ends are then its node.
    std::size_t customer = 0;
};
using WrittenRoutes = std::vector<std::vector<WrittenVisit>>;

WrittenRoutes to_written(const Instance& instance, const Solution& solution);

/// Each route's vehicle type, from 1. Empty if the instance has only one.
std::vector<std::size_t> written_vehicle_types(const Instance& instance, const Solution& solution);

/// The .sol format: a line "Route #1: (1,2) (2,5) (2,5,2)" or "Route #1 (type 2): 4 7 1" for each route, then
/// "Cost 37".
std::string write_solution(const WrittenRoutes& routes, Cost cost,
                           const std::vector<std::size_t>& vehicle_types = {});

/// The same with the instance's own ids for its vertices and customers, if it has any.
std::string write_solution(const Instance& instance, const WrittenRoutes& routes, Cost cost,
                           const std::vector<std::size_t>& vehicle_types);

struct SolutionFile {
    Solution solution{};
    std::optional<Cost> claimed_cost{};
    /// Visits to what the instance does not ask to be served. They are left out of `solution`.
    std::vector<std::string> faults{};
    /// What was not checked, and how anything unusual was understood.
    std::vector<std::string> notes{};
};

/// What a solution calls vertices and customers. A program that was handed a rewritten instance knows only
/// their numbers. Without InstanceData::vertex_ids there is no difference.
enum class VertexNames { numbers, own_ids };

/// Reads the .sol format, HGS-CARP's output or a TSPLIB tour. Throws InputError if the file is malformed.
/// Whether its routes are a solution is for the checker to say.
SolutionFile read_solution(const TextFile& file, const Instance& instance);
SolutionFile read_solution(const TextFile& file, const Instance& instance, VertexNames names);

}  // namespace routebench
