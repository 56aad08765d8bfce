#!/usr/bin/env python3
"""Checks that results/reference/ agrees with today's code.

Usage: check_reference.py ROUTEBENCH SECONDS

It makes each run again that finished there within SECONDS, and compares its status and value. It also has the
checker look at every stored solution. Runs whose public file cannot be had are counted and passed over, and if
there is no other the exit status is 77.
"""

import csv
import json
import math
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

REFERENCE = Path(__file__).resolve().parent.parent / "results" / "reference"
# The field that a finished run is about.
VALUES = {"optimal": "upper_bound", "bound": "lower_bound"}
IDENTITY = ("instance", "options", "solver", "parameters", "seed")
SKIPPED = 77

Row = dict[str, str]


def rows_of(file: Path) -> list[Row]:
    with file.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def invoke(routebench: str, command: str, row: Row, more: list[str]) -> subprocess.CompletedProcess[str]:
    options = [f"--with={option}" for option in row["options"].split()]
    return subprocess.run(
        [routebench, command, row["instance"], *options, *more], capture_output=True, text=True, check=False
    )


def lacks_file(routebench: str, row: Row) -> bool:
    return invoke(routebench, "info", {**row, "options": ""}, []).returncode != 0


def verdict_on_run(routebench: str, row: Row) -> str:
    settings = [f"--set={setting}" for setting in row["parameters"].split()]
    more = ["--json", "--solver", row["solver"], "--seed", row["seed"], "--time-limit", row["time_limit"], *settings]
    run = invoke(routebench, "solve", row, more)
    if not run.stdout:
        return "lack their file" if lacks_file(routebench, row) else run.stderr.strip()
    record = json.loads(run.stdout)
    field = VALUES[row["status"]]
    # sd-bp's optimum is one within its parameter epsilon.
    share = float(dict(setting.split("=") for setting in row["parameters"].split()).get("epsilon", 1e-9))
    agrees = record[field] is not None and math.isclose(record[field], float(row[field]), rel_tol=share, abs_tol=1e-3)
    if record["status"] == row["status"] and agrees:
        return "agree"
    return f"{row['status']} {row[field]} is now {record['status']} {record[field]}"


def verdict_on_solution(routebench: str, row: Row) -> str:
    check = invoke(routebench, "check", row, [str(REFERENCE / "solutions" / row["file"])])
    if check.returncode == 0:
        return "agree"
    return "lack their file" if lacks_file(routebench, row) else (check.stdout + check.stderr).strip()


def main(routebench: str, seconds: str) -> int:
    runs = {
        tuple(row[key] for key in IDENTITY): row
        for file in sorted(REFERENCE.rglob("runs.csv"))
        for row in rows_of(file)
        if row["status"] in VALUES and float(row["seconds"]) <= float(seconds)
    }
    # The stand-ins with windows are made from egl's networks, and are others without them.
    if lacks_file(routebench, {"instance": "egl-e1-A"}):
        runs = {key: row for key, row in runs.items() if row["family"] != "tw-egl"}
    solutions = rows_of(REFERENCE / "solutions" / "index.csv")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(partial(verdict_on_run, routebench), runs.values()))
        verdicts += pool.map(partial(verdict_on_solution, routebench), solutions)
    counts: Counter[str] = Counter()
    for row, verdict in zip([*runs.values(), *solutions], verdicts):
        if verdict not in ("agree", "lack their file"):
            print(*(row.get(key, "") for key in IDENTITY), ":", verdict)
            verdict = "differ"
        counts[verdict] += 1
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.items()))
    return 1 if counts["differ"] else 0 if counts["agree"] else SKIPPED


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
