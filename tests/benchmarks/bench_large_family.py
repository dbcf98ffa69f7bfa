"""A generated family of 30 options of 4 values and 100 rules: 10^18 combinations."""

import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from configurator import Catalog, count_variants, options, variants
from tests.support.generated_pack import write_generated_pack

SHAPES = {
    "Rules tie options up to 5 apart": 5,
    "Rules tie options up to 8 apart": 8,
    "Rules tie any options": 0,
}


def _timed(work):
    start = time.perf_counter()
    result = work()
    return result, (time.perf_counter() - start) * 1000


def measure(reach):
    with TemporaryDirectory() as folder:
        catalog = Catalog(write_generated_pack(Path(folder), reach=reach))
    count, counting = _timed(lambda: count_variants("generated", catalog=catalog))
    _, listing = _timed(lambda: list(variants("generated", limit=10, catalog=catalog)))
    _, first = _timed(lambda: options("generated", catalog=catalog))
    random, calls = Random(1), []
    for _ in range(3 if reach else 1):
        chosen = {}
        while len(chosen) < 30:
            state, took = _timed(lambda c=chosen: options("generated", c, catalog=catalog))
            calls.append(took)
            option = random.choice([each for each in state.options if each.chosen is None])
            chosen[option.name] = random.choice([v for v in option.values if v.count]).name
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{count:.2e} valid; exact count {counting:.0f} ms (at most 1000); first ten variants "
        f"{listing:.0f} ms; options: first call {first:.0f} ms, then median "
        f"{statistics.median(calls):.0f} ms and slowest {max(calls):.0f} ms (at most 50); "
        f"{megabytes:.0f} MB (under 300)"
    )


def main():
    for label, reach in SHAPES.items():
        print(f"{label}: ", end="", flush=True)
        # A process each, so that the memory figure is its own.
        subprocess.run([sys.executable, "-m", __spec__.name, str(reach)], check=True)


if __name__ == "__main__":
    measure(int(sys.argv[1])) if sys.argv[1:] else main()
