"""What the benchmarks share."""

import csv
import shutil
import statistics
import subprocess
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

Command = Sequence[str | Path]


def write(path: Path, lines: Iterable[str]) -> Path:
    with path.open("w") as file:
        file.writelines(line + "\n" for line in lines)
    return path


def timed(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def race(runs: int, *commands: Command) -> list[float]:
    """The median seconds of each command. They take turns, after one round to warm up."""
    rounds = [[timed(command) for command in commands] for _ in range(runs + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def memory(command: Command) -> str:
    """The peak resident memory. A child of Python would inherit Python's, so GNU time measures it."""
    timer = shutil.which("gtime") or shutil.which("time")
    if not timer:
        return "memory not measured without GNU time"
    result = subprocess.run(
        [timer, "-f", "%M", *command], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    return f"{int(result.stderr.split()[-1]) / 1024:.0f} MiB"


def compare(what: str, runs: int, own: Command, peer: Command) -> None:
    own_time, peer_time = race(runs, own, peer)
    print(f"{what}: plume {own_time:.2f} s, {memory(own)}; peer {peer_time:.2f} s, {memory(peer)}")
    print(f"  plume is {peer_time / own_time:.2f} times as fast")


def read(path: Path) -> Iterable[dict[str, str]]:
    with path.open() as file:
        yield from csv.DictReader(file)


def batch(plume: str, source: Path, *options: str | Path) -> Command:
    return [plume, "batch", source, "--quiet", *options]
