#!/usr/bin/env python3
"""Times sroiq beside Konclude, and ELK if asked, on every ontology of some folders, and prints a Markdown table.

All get the same file and write OWL/XML, so the files must be in functional syntax or OWL/XML, which Konclude reads.
A time is the median of whole processes. Run nothing else meanwhile. The answer is the same as Konclude's if each
entails the other. ELK runs inside ROBOT, and beyond OWL 2 EL its answer may be incomplete.
"""

import argparse
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from timing import GNU_TIME, Run, medians

TASKS = {"classify": "classification", "realize": "realization"}


class Row(NamedTuple):
    ours: Run
    theirs: Run
    agrees: bool

    def speed_up(self) -> float:
        return self.theirs.seconds / self.ours.seconds


def race(file: Path, options: argparse.Namespace) -> tuple[list[Run | None], bool]:
    """The runs of sroiq, Konclude and perhaps ELK, and whether the first two agree."""
    with tempfile.TemporaryDirectory() as scratch:
        outputs = ours, theirs, elks = [Path(scratch, f"{name}.owx") for name in ("sroiq", "konclude", "elk")]
        # Konclude hangs with one worker.
        workers = str(max(2, os.cpu_count() or 2))
        commands = [
            [options.sroiq, options.task, str(file), "-o", str(ours)],
            [options.konclude, TASKS[options.task], "-w", workers, "-i", str(file), "-o", str(theirs)],
        ]
        if options.robot:
            generators = "SubClass EquivalentClass" + " ClassAssertion" * (options.task == "realize")
            flags = ["-r", "elk", "-A", generators, "-n", "true", "-i", str(file), "-o", str(elks)]
            commands.append([options.robot, "reason", *flags])
        runs = medians(list(zip(commands, outputs, strict=False)), options.runs, options.timeout)

        def entails(*files: Path) -> bool:
            return subprocess.run([options.sroiq, "entails", *files], capture_output=True, check=False).returncode == 0

        return runs, all(runs[:2]) and entails(ours, theirs) and entails(theirs, ours)


def plot(rows: list[Row]) -> str:
    """A scatter plot of the times on logarithmic axes, as SVG."""
    times = [run.seconds for row in rows for run in (row.ours, row.theirs)]
    low, high = math.floor(math.log10(min(times))), math.floor(math.log10(max(times))) + 1
    margin, side = 60, 440

    def x(seconds: float) -> float:
        return round(margin + side * (math.log10(seconds) - low) / (high - low), 1)

    def y(seconds: float) -> float:
        return round(2 * margin + side - x(seconds) - 40, 1)

    def line(start: tuple[float, float], end: tuple[float, float], colour: str) -> str:
        return f'<line x1="{x(start[0])}" y1="{y(start[1])}" x2="{x(end[0])}" y2="{y(end[1])}" stroke="{colour}"/>'

    def text(left: float, top: float, words: str, anchor: str) -> str:
        return f'<text x="{left}" y="{top}" text-anchor="{anchor}">{words}</text>'

    least, most = 10.0**low, 10.0**high
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="510" font-family="sans-serif" font-size="13">',
        '<rect width="600" height="510" fill="white"/>',
    ]
    for tick in (10.0**power for power in range(low, high + 1)):
        parts += [
            line((tick, least), (tick, most), "#e4e4e4"),
            line((least, tick), (most, tick), "#e4e4e4"),
            text(x(tick), y(least) + 18, f"{tick:g}", "middle"),
            text(margin - 6, y(tick) + 4, f"{tick:g}", "end"),
        ]
    for factor, words in ((1, "as fast"), (10, "10× faster")):
        parts += [
            line((least * factor, least), (most, most / factor), "#777"),
            text(x(most) + 6, y(most / factor) + 4, words, "start"),
        ]
    parts += [
        f'<circle cx="{x(row.theirs.seconds)}" cy="{y(row.ours.seconds)}" r="3.5" fill="#1c64b4" opacity=".6"/>'
        for row in rows
    ]
    parts += [
        text(margin + side / 2, y(least) + 40, "Konclude, seconds", "middle"),
        f'<g transform="rotate(-90)">{text(-20 - side / 2, 16, "sroiq, seconds", "middle")}</g>',
        "</svg>\n",
    ]
    return "\n".join(parts)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--suffix", nargs="+", default=[".ofn", ".owx"], help="of the files to take")
    parser.add_argument("--task", choices=TASKS, default="classify")
    parser.add_argument("--sroiq", default="target/release/sroiq")
    parser.add_argument("--konclude", default="Konclude")
    parser.add_argument("--robot", help="the ROBOT command, to time ELK too")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one run")
    parser.add_argument("--plot", type=Path, help="write a plot to this SVG file")
    options = parser.parse_args()
    for program in (options.sroiq, options.konclude, options.robot or GNU_TIME, GNU_TIME):
        if not shutil.which(program):
            parser.error(f"cannot run {program}")
    for folder in options.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    return options


def main() -> None:
    options = arguments()
    files = [file for folder in options.folders for file in sorted(folder.iterdir())]
    names = ["sroiq", "Konclude", *(["ELK"] if options.robot else [])]
    headings = [*(f"{it}, s" for it in names), "speed-up", *(f"{it}, MB" for it in names), "answer"]
    print(f"| ontology | {' | '.join(headings)} |\n| --- |" + " ---: |" * len(headings))
    rows = []
    for file in (file for file in files if file.name.endswith(tuple(options.suffix))):
        runs, agrees = race(file, options)
        row = Row(runs[0], runs[1], agrees) if runs[0] and runs[1] else None
        rows += [row] if row else []
        cells = [
            file.name.partition(".")[0],
            *(f"{run.seconds:.3f}" if run else "none" for run in runs),
            f"{row.speed_up():.1f}" if row else "",
            *(f"{run.megabytes:.0f}" if run else "" for run in runs),
            ("same" if agrees else "differs") if row else "",
        ]
        print(f"| {' | '.join(cells)} |", flush=True)
    if not rows:
        sys.exit("no file has a hierarchy from both reasoners")
    memory = statistics.geometric_mean(row.ours.megabytes / row.theirs.megabytes for row in rows)
    print(
        f"\nGeometric means over {len(rows)} files: speed-up {statistics.geometric_mean(map(Row.speed_up, rows)):.1f}, "
        f"memory {memory:.2f} of Konclude's. Lowest speed-up: {min(map(Row.speed_up, rows)):.1f}. "
        f"The same answer: {sum(row.agrees for row in rows)}."
    )
    if options.plot:
        options.plot.write_text(plot(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
