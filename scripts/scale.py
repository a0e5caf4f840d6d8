#!/usr/bin/env python3
"""Times how sroiq scales, as medians of whole processes, and prints a Markdown table.

    scale.py growth TASK FILE...          one renamed copy of each file, and ten
    scale.py threads TASK FILE...         one thread, and two
    scale.py beside TASK FILE... --other PROGRAM    another build of sroiq, and this one

TASK is classify or realize. For growth, the files must suit copies.py. Run nothing else meanwhile.
"""

import argparse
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
    print(f"| ontology | {first}, s | {second}, s | ratio | {first}, MB | {second}, MB | ratio |")
    print("| --- |" + " ---: |" * 6)
    for file in options.files:
        with tempfile.TemporaryDirectory() as scratch:
            output = Path(scratch) / "out.owx"
            try:
                commands = [([*it, "-o", str(output)], output) for it in rivals(file, Path(scratch), options)]
            except (OSError, ValueError) as error:
                sys.exit(f"{file}: {error}")
            before, after = medians(commands, options.runs, options.timeout)
        if not (before and after):
            sys.exit(f"{file}: a run gave no hierarchy")
        times = f"{before.seconds:.3f} | {after.seconds:.3f} | {after.seconds / before.seconds:.2f}"
        sizes = f"{before.megabytes:.0f} | {after.megabytes:.0f} | {after.megabytes / before.megabytes:.2f}"
        print(f"| {file.name.partition('.')[0]} | {times} | {sizes} |", flush=True)


if __name__ == "__main__":
    main()
