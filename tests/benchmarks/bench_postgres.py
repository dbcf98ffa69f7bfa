"""Enriching a million PostgreSQL rows, beside reading them and writing a table of that shape.

The peer is a bare psycopg script, with a cursor and COPY, that leaves the added columns null.
It reads all eight columns, while enrich reads those that it has chosen.
"""

import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from tests.benchmarks.bench_enrich import ROWS, write_master
from tests.benchmarks.measure import process, show
from tests.support.postgres import postgres

SQL = "import psycopg, sys\nwith psycopg.connect(sys.argv[1]) as c: c.execute(sys.argv[2])"
PLAIN = """
import psycopg, sys
with psycopg.connect(sys.argv[1]) as reading, psycopg.connect(sys.argv[1]) as writing:
    writing.execute("CREATE TABLE plain (LIKE items_enriched INCLUDING ALL)")
    nulls = (None,) * (len(writing.execute("SELECT * FROM plain").description) - 1)
    with reading.cursor("rows") as rows:
        rows.execute('SELECT * FROM items ORDER BY "Item Code"')
        while batch := rows.fetchmany(50_000):
            with writing.cursor().copy("COPY plain FROM STDIN") as copy:
                for row in batch:
                    copy.write_row(row[:1] + nulls)
"""


def prepare(url):
    """In a process of its own: a child's peak memory starts at its parent's."""
    import psycopg

    from configurator import variants

    listed = [variant.code for variant in variants("samick.bushing", "samick.case-unit")]
    with TemporaryDirectory() as folder, psycopg.connect(url, autocommit=True) as connection:
        master = Path(folder, "master.csv")
        write_master(master, Random(1).sample(listed, 10_500), ROWS)
        connection.execute(
            'CREATE TABLE items ("Item Code" text PRIMARY KEY, "Description" text, "Group" text, '
            '"UOM" text, "Stock" integer, "Price" numeric, "Bin" text, "Changed" date)'
        )
        with connection.cursor().copy("COPY items FROM STDIN (FORMAT csv, HEADER)") as copy:
            copy.write(master.read_bytes())
        connection.execute("VACUUM ANALYZE items")


def main():
    with postgres() as url:
        process("-m", __spec__.name, url)
        enrich, runs = ("-m", "configurator", "enrich", url, "--table", "items"), []
        for _ in range(3):
            process("-c", SQL, url, "DROP TABLE IF EXISTS items_enriched, plain; CHECKPOINT")
            ours = process(*enrich)
            process("-c", SQL, url, "CHECKPOINT")
            runs.append((ours, process("-c", PLAIN, url)))
        (ours, megabytes), (plain, _) = map(min, zip(*runs, strict=True))
        label = f"Enrich {ROWS:,} rows ({megabytes:.0f} MB, under 1000)"
        show(label, ours, "read and write only", plain, "s", "at most 2")
        again, _ = process(*enrich)
        show("Again, over the first result", again, "the first time", ours, "s", "no target")


if __name__ == "__main__":
    prepare(sys.argv[1]) if sys.argv[1:] else main()
