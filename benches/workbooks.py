"""Times a batch from and to a workbook, beside Polars reading and writing the same cells."""

import subprocess
import sys
from pathlib import Path

import cases
from timing import batch, compare, read, write

TO_WORKBOOK = "import sys, polars; polars.read_csv(sys.argv[1]).write_excel(sys.argv[2])"
FROM_WORKBOOK = "import sys, polars; polars.read_excel(sys.argv[1]).write_csv(sys.argv[2])"


def run(plume: str, folder: Path, rows: int, runs: int) -> None:
    source, book = write(folder / "cases.csv", cases.plain(rows)), folder / "cases.xlsx"
    results, from_book = folder / "results.csv", folder / "from-book.csv"
    options = ["--columns", "x_max,c_max", "-o"]
    for command in [sys.executable, "-c", TO_WORKBOOK, source, book], batch(plume, source, *options, results):
        subprocess.run(command, check=True)

    compare(
        f"{rows} rows from a workbook",
        runs,
        batch(plume, book, *options, from_book),
        [sys.executable, "-c", FROM_WORKBOOK, book, folder / "theirs.csv"],
    )
    if any(a["c_max"] != b["c_max"] for a, b in zip(read(results), read(from_book), strict=True)):
        sys.exit("the workbook and the CSV file give different answers")
    compare(
        f"{rows} rows to a workbook",
        runs,
        batch(plume, source, *options, folder / "results.xlsx"),
        [sys.executable, "-c", TO_WORKBOOK, results, folder / "theirs.xlsx"],
    )
