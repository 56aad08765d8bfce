#!/usr/bin/env python3
"""Makes the README's pictures and its Table 6 from results/reference/.

Usage: make_pictures.py ROUTEBENCH

It writes docs/pictures/, and the lines between the two table6 comments in README.md. It needs Chromium, gnuplot and
the public files of kshs, egl-s4-B and E-n101-k8, and takes about ten seconds.
"""

import csv
import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

ROOT = Path(__file__).resolve().parent.parent
REFERENCE = ROOT / "results" / "reference"
PICTURES = ROOT / "docs" / "pictures"

# The config whose report is shown, and a window that ends below its first table.
REPORTED = "letchford-oukil-2009/table2"
REPORT_WINDOW = "860,622"
# The stored solutions that are drawn, and the side of the square that the report draws each in.
DRAWN = ("egl-s4-B", "E-n101-k8")
DRAWING_SIZE = 640
CAPTION_HEIGHT = 40
# A solver's label, its name for print, and gnuplot's colour and point type. The colours are Okabe and Ito's.
PEERS = (("heuristic", "routebench", "#0072b2", 7), ("hgs-cvrp", "HGS-CVRP", "#d55e00", 4),
         ("filo2", "FILO2", "#009e73", 8))
STRATEGIES = ("NE-C", "NE-S", "NE-SH", "E-D", "E-U", "E-M")

Row = dict[str, str]


def rows_of(file: Path) -> list[Row]:
    with file.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def output_of(*command: str | Path, standard_input: str = "") -> str:
    """Ends the script with the command's messages if that fails."""
    done = subprocess.run(command, input=standard_input, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    return done.stdout


def browse(address: str, scratch: Path, *flags: str) -> str:
    # Chromium has no sandbox for root.
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    return output_of("chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                     "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
                     f"--user-data-dir={scratch / 'browser'}", *as_root, *flags, address)


def photograph_report(routebench: str, scratch: Path) -> None:
    """A report needs records, which git does not hold. So the runs are made again, and must give the stored bounds."""
    output_of(routebench, "run", f"{REPORTED}.json", "--jobs", "1", "--out", scratch)
    bounds = {(run["instance"], run["solver"]): float(run["lower_bound"])
              for run in rows_of(scratch / REPORTED / "runs.csv")}
    for run in rows_of(REFERENCE / REPORTED / "runs.csv"):
        bound = bounds.get((run["instance"], run["solver"]), math.nan)
        if not math.isclose(bound, float(run["lower_bound"]), abs_tol=1e-3):
            sys.exit(f"{run['solver']} on {run['instance']} does not give its reference bound. Is the file at hand?")
    browse((scratch / REPORTED / "report.html").as_uri(), scratch, "--hide-scrollbars", "--disable-lcd-text",
           f"--window-size={REPORT_WINDOW}", f"--screenshot={PICTURES / 'report.png'}")


def drawing_of(routebench: str, solution: Row, scratch: Path) -> str:
    """The report's drawing of a stored solution, as SVG elements without the vertices' numbers."""
    shutil.copy(REFERENCE / "solutions" / solution["file"], scratch / "stored.sol")
    config = {"instances": solution["instance"],
              "solvers": {"program": ["sh", "-c", "cat stored.sol", "{instance}"]}}
    (scratch / "drawn.json").write_text(json.dumps(config), encoding="utf-8")
    output_of(routebench, "run", scratch / "drawn.json", "--out", scratch)
    page = browse((scratch / "drawn" / "report.html").as_uri() + "#run=1", scratch, "--dump-dom")
    drawing = re.search(r'<svg [^>]*aria-label="The routes"[^>]*>(.*?)</svg>', page)
    if not drawing:
        sys.exit(f"The report has no drawing of {solution['instance']}.")
    return re.sub(r"<(text|title)\b.*?</\1>", "", drawing[1])


def draw_routes(routebench: str, scratch: Path) -> None:
    solutions = {row["instance"]: row for row in rows_of(REFERENCE / "solutions" / "index.csv") if not row["options"]}
    width, height = DRAWING_SIZE * len(DRAWN), DRAWING_SIZE + CAPTION_HEIGHT
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" fill="none">',
             f'<rect width="{width}" height="{height}" fill="white"/>']
    for place, name in enumerate(DRAWN):
        solution = solutions[name]
        caption = f"{name}: cost {solution['cost']}" + (", proven optimal" if solution["proven"] == "true" else "")
        lines += [f'<g transform="translate({place * DRAWING_SIZE})">',
                  drawing_of(routebench, solution, scratch),
                  f'<text x="{DRAWING_SIZE // 2}" y="{DRAWING_SIZE + CAPTION_HEIGHT // 2}" fill="black" '
                  f'text-anchor="middle" font-family="sans-serif" font-size="21">{caption}</text></g>']
    (PICTURES / "routes.svg").write_text("\n".join([*lines, "</svg>\n"]), encoding="utf-8")


def plot_peers() -> None:
    """Each solver's gap on each instance, after the mean over seeds. Only instances that all have solved count."""
    runs = [run for run in rows_of(REFERENCE / "peers" / "x" / "runs.csv") if run["gap"]]
    customers = {run["instance"]: int(run["instance.customers"]) for run in runs}
    shared = sorted(set.intersection(*({run["instance"] for run in runs if run["label"] == peer[0]} for peer in PEERS)))
    if not shared:
        sys.exit("No instance of peers/x has a solution of every solver.")
    curves, data = [], []
    for label, name, colour, point in PEERS:
        own = [run for run in runs if run["label"] == label and run["instance"] in shared]
        gaps = {each: mean(float(run["gap"]) for run in own if run["instance"] == each) for each in shared}
        seconds = mean(float(run["seconds"]) for run in own)
        title = f"{name}: mean {mean(gaps.values()):.2f}% in {seconds:.1f} s"
        curves.append(f"'-' title '{title}' with points pointtype {point} linewidth 1.6 linecolor '{colour}'")
        data += [*(f"{customers[each]} {gap}" for each, gap in gaps.items()), "e"]
    script = f"""
        set terminal svg size 860,380 font 'sans-serif,14' background 'white' noenhanced
        set title '{len(shared)} X instances of the CVRP, with a limit of {runs[0]["time_limit"]} s on one core'
        set xlabel 'Customers'
        set ylabel 'Above the best known cost, %'
        set xrange [50:1050]
        set offsets 0, 0, graph 0.2, 0
        set yrange [-0.1:*]
        set border 3
        set tics nomirror
        set grid ytics linetype 1 linecolor '#e4e7eb'
        set key top left Left reverse samplen 1
        plot {", ".join(curves)}"""
    picture = output_of("gnuplot", standard_input="\n".join([script, *data, ""]))
    (PICTURES / "peers.svg").write_text(picture, encoding="utf-8")


def write_table6() -> None:
    """A family's row is from the longer runs, where it has those. A mean over unfinished runs is shown as a dash."""
    files = (REFERENCE / "table6" / "table6.csv", REFERENCE / "letchford-oukil-2009" / "table6-gdb-kshs" / "table6.csv")
    families = {row["Set"]: row for file in files for row in rows_of(file)}
    lines = [f"| Family | {' | '.join(STRATEGIES)} |", "|---|" + "--:|" * len(STRATEGIES)]
    for family, row in families.items():
        cells = []
        for strategy in STRATEGIES:
            ours = row[f"routebench: {strategy}"]
            printed = row[f"Letchford and Oukil (2009), Table 6: {strategy}"]
            cells.append(f"– / {printed}" if ours.startswith(">") else f"**{ours}** / {printed}")
        lines.append(f"| {family} | {' | '.join(cells)} |")
    readme = ROOT / "README.md"
    before, _, after = re.split(r"(?<=<!-- table6 -->)(.*)(?=<!-- /table6 -->)", readme.read_text(encoding="utf-8"),
                                flags=re.DOTALL)
    readme.write_text("\n\n".join([before, "\n".join(lines), after]), encoding="utf-8")


def main(routebench: str) -> None:
    PICTURES.mkdir(exist_ok=True)
    write_table6()
    plot_peers()
    with tempfile.TemporaryDirectory() as scratch:
        photograph_report(routebench, Path(scratch))
        draw_routes(routebench, Path(scratch))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
