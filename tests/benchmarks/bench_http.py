"""The HTTP API on loopback, with 32 clients.

The targets: ``validate`` at half the request rate of ``health`` or more, and ``options`` within
50 ms at the 99th percentile, with no error.
"""

import asyncio
import itertools
import json
import random
import statistics
import time
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit
from urllib.request import Request, urlopen

from configurator import Catalog, variants
from tests.web.serving import running_server

CLIENTS = 32
ROUNDS = 5
SECONDS = 1.0


class Run(NamedTuple):
    rate: float
    p99_ms: float
    errors: int


async def load(port: int, paths: Iterator[str], seconds: float) -> Run:
    """Bare sockets, as a client library would take more of the machine than the server does."""
    times, errors = [], 0

    async def client() -> None:
        nonlocal errors
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        while (sent := time.perf_counter()) < start + seconds:
            writer.write(f"GET /api/v1/{next(paths)} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
            head = await reader.readuntil(b"\r\n\r\n")
            await reader.readexactly(int(head.split(b"content-length:")[1].split()[0]))
            errors += not head.startswith(b"HTTP/1.1 200")
            times.append(time.perf_counter() - sent)
        writer.close()

    start = time.perf_counter()
    await asyncio.gather(*(client() for _ in range(CLIENTS)))
    rate = len(times) / (time.perf_counter() - start)
    return Run(rate, statistics.quantiles(times, n=100)[98] * 1000, errors)


def cases() -> dict[str, Iterator[str]]:
    """The server remembers some answers: too few to help with all codes in turn.

    For options, each request has a random share of a random variant's choices.
    """
    chance, parts = random.Random(1), list(variants(catalog=Catalog()))
    chance.shuffle(parts)

    def some_choices(part) -> str:
        chosen = chance.sample(list(part.options.items()), chance.randint(0, len(part.options)))
        choices = [("choice", f"{name}={value}") for name, value in chosen]
        return urlencode([("family", part.family), *choices])

    codes = list(dict.fromkeys(part.code for part in parts if not part.ranges))
    paths = {
        "health": ["health"],
        "validate, 200 codes": [f"validate?{urlencode({'code': code})}" for code in codes[:200]],
        "validate, all codes": [f"validate?{urlencode({'code': code})}" for code in codes],
        "options": [f"options?{some_choices(part)}" for part in parts],
    }
    return {name: itertools.cycle(each) for name, each in paths.items()}


def report(name: str, runs: list[Run], health: list[Run]) -> None:
    rate, p99, _ = map(statistics.median, zip(*runs, strict=True))
    share = statistics.median(run.rate / base.rate for run, base in zip(runs, health, strict=False))
    errors = sum(run.errors for run in runs)
    print(f"{name:<28}{rate:>7,.0f}/s  {share:.2f} of health  p99 {p99:5.1f} ms  {errors} errors")


def main() -> None:
    paths = cases()
    with running_server() as address:
        port = urlsplit(address).port
        runs: dict[str, list[Run]] = {name: [] for name in paths}
        # In turns, so that other work on the machine hits all routes alike.
        for _, name in itertools.product(range(ROUNDS), paths):
            runs[name].append(asyncio.run(load(port, paths[name], SECONDS)))
        print(f"{CLIENTS} clients; medians of {ROUNDS} rounds")
        for name in paths:
            report(name, runs[name], runs["health"])

        rows = (f"{n},Bushing LM{n % 60}UU for axis {n}\n" for n in range(1_500_000))
        table = ("Item,Description\n" + "".join(rows)).encode()
        job = json.load(urlopen(Request(f"{address}/api/v1/enrich", table)))
        busy = [asyncio.run(load(port, paths["options"], SECONDS)) for _ in range(3)]
        state = json.load(urlopen(f"{address}/api/v1/enrich/{job['id']}"))["state"]
        report("options, during enrichment", busy, runs["health"])
        print(f"The enrichment was {state} at the end.")


if __name__ == "__main__":
    main()
