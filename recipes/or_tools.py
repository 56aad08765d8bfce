"""Solves a CVRP with OR-Tools' routing library, and prints each solution that is the best so far.

Usage: or_tools.py INSTANCE.vrp VEHICLES SCALE SECONDS
The library needs whole numbers, so distances are multiplied by SCALE and rounded.
"""

import importlib
import math
import sys
from pathlib import Path
from typing import Any, NamedTuple


class Instance(NamedTuple):
    """The depot is node 0."""

    capacity: int
    points: list[tuple[float, float]]
    demands: list[int]


def read_instance(path: Path) -> Instance:
    """Reads CVRPLIB's usual lines, as routebench writes them."""
    lines = [line.split() for line in path.read_text().splitlines()]
    header = {words[0]: words[2] for words in lines if len(words) > 2 and words[1] == ":"}

    def section(keyword: str) -> list[list[str]]:
        return lines[lines.index([keyword]) + 1:][:int(header["DIMENSION"])]

    points = [(float(x), float(y)) for _, x, y in section("NODE_COORD_SECTION")]
    return Instance(int(header["CAPACITY"]), points, [int(demand) for _, demand in section("DEMAND_SECTION")])


class SolutionPrinter:
    """The search calls it at every solution that it visits."""

    def __init__(self, model: Any, indices: Any) -> None:
        self.model = model
        self.indices = indices
        self.best = math.inf

    def __call__(self) -> None:
        if self.model.CostVar().Max() >= self.best:
            return
        self.best = self.model.CostVar().Max()
        for vehicle in range(self.model.vehicles()):
            customers = []
            index = self.model.NextVar(self.model.Start(vehicle)).Value()
            while not self.model.IsEnd(index):
                customers.append(self.indices.IndexToNode(index))
                index = self.model.NextVar(index).Value()
            if customers:
                print("Route:", *customers)


def solve(instance: Instance, vehicles: int, scale: float, seconds: float) -> None:
    # By name, so that this file can be type-checked where the library is not installed.
    routing = importlib.import_module("ortools.constraint_solver.pywrapcp")
    choices = importlib.import_module("ortools.constraint_solver.routing_enums_pb2")

    indices = routing.RoutingIndexManager(len(instance.points), vehicles, 0)
    model = routing.RoutingModel(indices)
    distances = [[int(scale * math.dist(one, other) + 0.5) for other in instance.points] for one in instance.points]
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(distances))
    model.AddDimension(model.RegisterUnaryTransitVector(instance.demands), 0, instance.capacity, True, "load")
    printer = SolutionPrinter(model, indices)
    model.AddAtSolutionCallback(printer)

    parameters = routing.DefaultRoutingSearchParameters()
    parameters.first_solution_strategy = choices.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    parameters.local_search_metaheuristic = choices.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    parameters.time_limit.FromMilliseconds(round(1000 * seconds))
    model.SolveWithParameters(parameters)


if __name__ == "__main__":
    solve(read_instance(Path(sys.argv[1])), int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]))
