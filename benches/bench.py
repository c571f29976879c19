"""Times plume beside its peers in one run, and checks that their answers agree. Start it with benches/run."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import cases
import screening
import sites
import workbooks
from timing import batch, compare, memory, race, read, write

FIELDS = "x_max,c_max,x_estimate,c_estimate,x_error_percent,c_error_percent"


def start_up(plume: str) -> None:
    version, xmax = race(300, [plume, "--version"], [plume, "xmax", "--scheme", "klug", "--class", "D", "-H", "100"])
    print(f"one xmax call: {1000 * xmax:.2f} ms, {xmax / version:.2f} times --version")


def against_polars(plume: str, folder: Path, rows: int, runs: int) -> None:
    source, ours, theirs = write(folder / "plain.csv", cases.plain(rows)), folder / "ours.csv", folder / "theirs.csv"
    own = batch(plume, source, "--columns", FIELDS, "-o", ours)
    # Numba writes its cache beside the script.
    peer = [sys.executable, shutil.copy(Path(__file__).with_name("peer.py"), folder), source, theirs]
    compare(f"{rows} rows", runs, own, peer)
    pairs = zip(read(ours), read(theirs), strict=True)
    worst = max(abs(float(a[name]) / float(b[name]) - 1) for a, b in pairs for name in FIELDS.split(",")[:4])
    print(f"  largest relative difference from the peer: {worst:.1e}")
    if worst > 1e-6:
        sys.exit("plume and the peer disagree")

    header, body = source.read_bytes().split(b"\n", 1)
    with (folder / "tenfold.csv").open("wb") as file:
        file.writelines([header + b"\n", *[body] * 10])
    small, large = (batch(plume, path, "--columns", FIELDS) for path in (source, folder / "tenfold.csv"))
    small_time, large_time = race(min(runs, 3), small, large)
    print(f"  ten times the rows: {large_time / small_time:.1f} times the time, {memory(large)}")


def general_search(plume: str, folder: Path, rows: int, runs: int) -> None:
    files = {"plain": cases.plain(rows), "ISC": cases.plain(rows, "isc-rural")}
    files |= {kind: cases.general(rows, kind) for kind in cases.GENERAL}
    commands = [
        batch(plume, write(folder / f"{kind}.csv", lines), "--columns", FIELDS) for kind, lines in files.items()
    ]
    plain, *others = race(runs, *commands)
    costs = (f"{kind} {seconds / plain:.1f}" for kind, seconds in zip(list(files)[1:], others, strict=True))
    print("cost of a row over that of a plain one: " + ", ".join(costs))


def turbulence(plume: str, folder: Path, rows: int, runs: int) -> None:
    plain = batch(plume, write(folder / "gaussian.csv", cases.receptors(rows, False)), "--run=conc")
    own = batch(plume, write(folder / "scales.csv", cases.receptors(rows, True)), "--run=conc", "--model=turbulence")
    plain_time, own_time = race(runs, plain, own)
    print(f"cost of a row of conc in the turbulence model over a plain one: {own_time / plain_time:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plume")
    parser.add_argument("--screen3", help="the path of a SCREEN3 executable")
    parser.add_argument("--iscst3", help="the path of an ISCST3 executable")
    parser.add_argument("--met", type=Path, help="a year of ISC weather for the site [default: the example's]")
    parser.add_argument("--only", choices=["batch", "workbooks", "screening", "site"], help="run one part")
    parser.add_argument("--rows", type=int, default=2_000_000)
    parser.add_argument("--runs", type=int, default=7)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        if args.only in (None, "batch"):
            start_up(args.plume)
            against_polars(args.plume, Path(name), args.rows, args.runs)
            general_search(args.plume, Path(name), args.rows // 4, args.runs)
            turbulence(args.plume, Path(name), args.rows // 4, args.runs)
        if args.only in (None, "workbooks"):
            workbooks.run(args.plume, Path(name), args.rows // 10, min(args.runs, 3))
        if args.only in (None, "screening"):
            screening.run(args.plume, Path(name), args.runs, args.screen3)
        if args.only in (None, "site"):
            sites.run(args.plume, Path(name), args.runs, args.iscst3, args.met)


if __name__ == "__main__":
    main()
