"""Timing whole processes. Memory is the peak resident size, as GNU time reports it."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

GNU_TIME = "/usr/bin/time"


class Run(NamedTuple):
    seconds: float
    megabytes: float


def run_once(command: Sequence[str], output: Path, timeout: float) -> Run | None:
    """One process, or None if it gave no answer. Konclude exits 0 on a file that it cannot read, but says so."""
    output.unlink(missing_ok=True)
    with tempfile.NamedTemporaryFile("r") as report, tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(
            [GNU_TIME, "-f", "%M", "-o", report.name, *command], stdout=log, stderr=log, start_new_session=True
        )
        timer = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        status = process.wait()
        seconds = time.perf_counter() - start
        timer.cancel()
        log.seek(0)
        if status != 0 or not output.exists() or b"{error}" in log.read():
            return None
        return Run(seconds, int(report.read().split()[-1]) / 1024)


def medians(commands: Sequence[tuple[Sequence[str], Path]], runs: int, timeout: float) -> list[Run | None]:
    """The median run of each command, which writes the file beside it. They take turns, so a busy spell slows all."""
    done: list[list[Run] | None] = [[] for _ in commands]
    for _ in range(runs):
        for position, (command, output) in enumerate(commands):
            if (earlier := done[position]) is not None:
                run = run_once(command, output, timeout)
                done[position] = [*earlier, run] if run else None
    return [sorted(it)[(len(it) - 1) // 2] if it else None for it in done]
