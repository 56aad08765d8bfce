#!/usr/bin/env python3
"""A small solver for carp, as a program: it keeps serving a near edge that still fits.

Usage: nearest.py INSTANCE.json SOLUTION.sol SEED NOISE
"""

import heapq
import json
import math
import random
import sys
from pathlib import Path
from typing import NamedTuple


class Edge(NamedTuple):
    ends: tuple[int, int]
    cost: float
    demand: int


def distances_from(source: int, edges: list[Edge]) -> dict[int, float]:
    """Dijkstra's algorithm."""
    settled: dict[int, float] = {}
    heap = [(0.0, source)]
    while heap:
        distance, vertex = heapq.heappop(heap)
        if vertex not in settled:
            settled[vertex] = distance
            for edge in edges:
                if vertex in edge.ends:
                    heapq.heappush(heap, (distance + edge.cost, sum(edge.ends) - vertex))
    return settled


def next_route(unserved: list[Edge], edges: list[Edge], depot: int, room: int, noise: float) -> list[str]:
    """Takes one vehicle's edges out of `unserved`, and returns them as a solution file writes them."""
    visits = []
    position = depot
    while fitting := [edge for edge in unserved if edge.demand <= room]:
        distance = distances_from(position, edges)
        _, entry, edge = min(
            (distance.get(end, math.inf) * (1 + noise * random.random()), end, edge)
            for edge in fitting
            for end in edge.ends
        )
        position = sum(edge.ends) - entry
        visits.append(f"({entry},{position})")
        room -= edge.demand
        unserved.remove(edge)
    return visits


def main(instance_file: str, solution_file: str, seed: str, noise: str) -> None:
    instance = json.loads(Path(instance_file).read_text())
    random.seed(int(seed))
    edges = [Edge((edge["from"], edge["to"]), edge["cost"], edge.get("demand", 0)) for edge in instance["edges"]]
    vehicle = instance["vehicle_types"][0]
    unserved = [edge for edge in edges if edge.demand > 0]
    lines: list[str] = []
    while unserved:
        visits = next_route(unserved, edges, vehicle["depot"], vehicle["capacity"], float(noise))
        lines.append(f"Route #{len(lines) + 1}: {' '.join(visits)}\n")
    Path(solution_file).write_text("".join(lines))


if __name__ == "__main__":
    main(*sys.argv[1:])
