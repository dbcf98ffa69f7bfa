"""Enriching a CSV of a million rows as a whole process, beside a copy and a pandas script."""

import csv
import subprocess
import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from tests.benchmarks.measure import process, show

ROWS = 1_000_000
COPY = """
import csv, sys
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as output:
    csv.writer(output).writerows(csv.reader(source))
"""
PANDAS = r"""
import sys, pandas
table = pandas.read_csv(sys.argv[1], dtype=str, keep_default_na=False)
pattern = r"\b((?:LM|SC|SBR|TBR)[A-Z]*\d+[A-Z]*(?:-[A-Z]+)?)\b"
table["code"] = table["Description"].str.extract(pattern)
known = pandas.read_csv(sys.argv[3], dtype=str)
table.merge(known, on="code", how="left").to_csv(sys.argv[2], index=False)
"""
_PARTS = [
    "Linear bearing {} for line",
    "Kugelbuchse {} Los",
    "{} ball bushing, lot",
    "Spare {} no.",
]
_OTHERS = [
    "Hex bolt M8x40 A2 lot",
    "Temperature sensor LM35 reel",
    "Deep groove ball bearing 6204-2RS batch",
    "Timing belt GT2 6 mm, cut",
    "Proximity switch M12 PNP no.",
    "Aluminium profile 20x40 length",
    "Cable 3x1.5 mm2 drum",
]


def write_master(path, codes, rows):
    random = Random(1)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["Item Code", "Description", "Group", "UOM", "Stock", "Price", "Bin", "Changed"]
        )
        for row in range(rows):
            is_part = random.random() < 0.3
            text = (
                random.choice(_PARTS).format(random.choice(codes))
                if is_part
                else random.choice(_OTHERS)
            )
            price, day = random.randrange(100_000) / 100, row % 28 + 1
            writer.writerow(
                [
                    f"{row:08}",
                    f"{text} {row}",
                    f"G{row % 50}",
                    "EA",
                    row % 997,
                    price,
                    f"R{row % 400}",
                    f"2026-03-{day:02}",
                ]
            )


def prepare(folder):
    """In a process of its own: a child's peak memory starts at its parent's."""
    from configurator import variants

    families = ("samick.bushing", "samick.case-unit")
    codes = Random(1).sample([variant.code for variant in variants(*families)], 10_500)
    subprocess.run(
        [sys.executable, "-m", "configurator", "variants", *families, "-o", folder / "known.csv"],
        check=True,
        stderr=subprocess.DEVNULL,
    )
    write_master(folder / "master.csv", codes, ROWS)
    write_master(folder / "large.csv", codes, 10 * ROWS)


def main():
    with TemporaryDirectory() as name:
        folder = Path(name)
        process("-m", __spec__.name, folder)
        master, output = folder / "master.csv", folder / "out.csv"
        enrich = ("-m", "configurator", "enrich", "-o", output)
        runs = [(process(*enrich, master), process("-c", COPY, master, output)) for _ in range(3)]
        (ours, megabytes), (copy, _) = map(min, zip(*runs, strict=True))
        label = f"Enrich {ROWS:,} rows ({megabytes:.0f} MB)"
        show(label, ours, "csv module copy", copy, "s", "at most 2")
        pandas, _ = process("-c", PANDAS, master, output, folder / "known.csv")
        show(label, ours, "pandas script", pandas, "s", "at most 0.33")
        large, megabytes = process(*enrich, folder / "large.csv")
        label = f"Enrich {10 * ROWS:,} rows ({megabytes:.0f} MB, under 1000)"
        show(label, large, "a tenth of them", ours, "s", "at most 11")


if __name__ == "__main__":
    prepare(Path(sys.argv[1])) if sys.argv[1:] else main()
