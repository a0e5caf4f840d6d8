#!/usr/bin/env python3
"""Times how sroiq scales, as medians of whole processes, and prints a Markdown table.

    scale.py growth TASK FILE...          one renamed copy of each file, and ten
    scale.py threads TASK FILE...         one thread, and two; the ceiling is what two whole processes at once gain
    scale.py beside TASK FILE... --other PROGRAM    another build of sroiq, and this one

TASK is classify or realize. For growth, the files must suit copies.py. Run nothing else meanwhile.
"""

import argparse
import shlex
import sys
import tempfile
from pathlib import Path

from copies import copies
from timing import medians

HEADINGS = {"growth": ("one", "ten"), "threads": ("one thread", "two"), "beside": ("other", "this")}


def rivals(file: Path, scratch: Path, options: argparse.Namespace) -> list[list[str]]:
    if options.measure == "growth":
        files = {count: scratch / f"{count}.ofn" for count in (1, 10)}
        for count, path in files.items():
            path.write_text("".join(copies(file.read_text(encoding="utf-8"), count)), encoding="utf-8")
        return [[options.sroiq, options.task, str(path)] for path in files.values()]
    if options.measure == "threads":
        return [[options.sroiq, options.task, str(file), "--threads", count] for count in "12"]
    return [[program, options.task, str(file)] for program in (options.other, options.sroiq)]


def twice(command: list[str], output: Path) -> tuple[list[str], Path]:
    """Two processes at once. They share nothing, so no way of using two threads can be expected to gain more."""
    first, second = (shlex.join([*command, "-o", str(it)]) for it in (output, output.with_stem("other")))
    return ["sh", "-c", f"{first} & {second} && wait $! && rm {shlex.quote(str(output.with_stem('other')))}"], output


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measure", choices=HEADINGS)
    parser.add_argument("task", choices=["classify", "realize"])
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--sroiq", default="target/release/sroiq")
    parser.add_argument("--other", help="the build to set beside it")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--timeout", type=float, default=600, help="seconds for one run")
    options = parser.parse_args()
    if options.measure == "beside" and not options.other:
        parser.error("beside needs --other")

    first, second = HEADINGS[options.measure]
    has_ceiling = options.measure == "threads"
    headings = [f"{first}, s", f"{second}, s", *(["speed-up", "ceiling"] if has_ceiling else ["ratio"])]
    headings += [f"{first}, MB", f"{second}, MB", "ratio"]
    print(f"| ontology | {' | '.join(headings)} |\n| --- |" + " ---: |" * len(headings))
    for file in options.files:
        with tempfile.TemporaryDirectory() as scratch:
            output = Path(scratch) / "out.owx"
            try:
                programs = rivals(file, Path(scratch), options)
            except (OSError, ValueError) as error:
                sys.exit(f"{file}: {error}")
            commands = [([*it, "-o", str(output)], output) for it in programs]
            commands += [twice(programs[0], output)] if has_ceiling else []
            runs = [run for run in medians(commands, options.runs, options.timeout) if run]
        if len(runs) < len(commands):
            sys.exit(f"{file}: a run gave no hierarchy")
        before, after = runs[:2]
        gains = [before.seconds / after.seconds, 2 * before.seconds / runs[-1].seconds]
        ratios = " | ".join(f"{it:.2f}" for it in (gains if has_ceiling else [1 / gains[0]]))
        times = f"{before.seconds:.3f} | {after.seconds:.3f} | {ratios}"
        sizes = f"{before.megabytes:.0f} | {after.megabytes:.0f} | {after.megabytes / before.megabytes:.2f}"
        print(f"| {file.name.partition('.')[0]} | {times} | {sizes} |", flush=True)


if __name__ == "__main__":
    main()
