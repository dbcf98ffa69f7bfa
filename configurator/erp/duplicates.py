"""Different item numbers that are one part, or that one stock part could replace."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import polars as pl

from configurator.catalog.search_terms import SearchTerms
from configurator.erp.results import DUPLICATE_COLUMN, PREFIX
from configurator.erp.tables import Added

MOST_PER_GROUP = 20
_SCHEMA = {
    "part": pl.String,
    "code": pl.String,
    "place": pl.String,
    "item": pl.String,
    "sheet": pl.String,
    "row": pl.Int64,
}


class Member(NamedTuple):
    item: str | None
    code: str
    sheet: str
    row: int


class Group(NamedTuple):
    """``members`` holds the first ``MOST_PER_GROUP`` of them."""

    name: str
    members: list[Member]


@lru_cache(maxsize=8)
def part_identity(terms: SearchTerms) -> pl.Expr:
    """From the added columns: equal for rows that are one part, and null where that is open.

    The same code from two named makers is two parts. A shaft with no length is no one part.
    """
    code = pl.col(f"{PREFIX}code")
    for pattern, replacement in terms.same_part:
        code = code.str.replace(
            pattern.pattern, replacement.replace("\\g<", "${").replace(">", "}")
        )
    maker = pl.when(~pl.col(f"{PREFIX}vendor_assumed")).then(f"{PREFIX}vendor")
    is_uncut = (
        pl.col(f"{PREFIX}kind").is_in(["shaft", "rail"]) & pl.col(f"{PREFIX}length_mm").is_null()
    )
    is_a_part = pl.col(f"{PREFIX}status").is_in(["valid", "unconfirmed"]) & ~is_uncut
    return pl.when(is_a_part).then(pl.concat_str(code, maker, separator=" by ", ignore_nulls=True))


class Duplicates:
    """Remembers the first few items of each part, in the order in which the batches come."""

    def __init__(self, terms: SearchTerms) -> None:
        self._identity = part_identity(terms)
        self._seen = pl.DataFrame(schema=_SCHEMA)
        self.count = 0
        """The rows whose part an earlier item has."""

    def column(
        self, parts: Added, items: pl.Series | None, rows: pl.Series, sheet: str = ""
    ) -> Added:
        """For each row, the first other item number that is the same part."""
        known = parts.results.select(
            part=self._identity, code=f"{PREFIX}code", place=f"{PREFIX}interchange_key"
        )
        at = parts.index.is_not_null().arg_true()
        item = pl.lit(None, pl.String) if items is None else items.gather(at).str.strip_chars()
        batch = (
            known[parts.index.gather(at)]
            .with_columns(item=item, sheet=pl.lit(sheet), row=rows.gather(at).cast(pl.Int64), at=at)
            .filter(pl.col("part").is_not_null())
        )
        self._remember(batch.drop("at"))
        firsts = self._seen.drop_nulls("item").unique("part", keep="first", maintain_order=True)
        firsts = firsts.select("part", pl.col("item").alias(DUPLICATE_COLUMN)).with_row_index(
            "first"
        )
        later = batch.join(firsts, on="part").filter(pl.col("item") != pl.col(DUPLICATE_COLUMN))
        self.count += later.height
        index = pl.repeat(None, len(parts.index), dtype=pl.UInt32, eager=True)
        return Added(firsts.select(DUPLICATE_COLUMN), index.scatter(later["at"], later["first"]))

    def same_part(self) -> Iterator[Group]:
        return _groups(self._seen.drop_nulls("item"), "part")

    def same_place(self) -> Iterator[Group]:
        """One item for each different part that fits a place."""
        parts = self._seen.drop_nulls("place").unique("part", keep="first", maintain_order=True)
        return _groups(parts, "place")

    def _remember(self, batch: pl.DataFrame) -> None:
        both = pl.concat([self._seen, batch]).unique(
            ["part", "item"], keep="first", maintain_order=True
        )
        self._seen = both.filter(pl.int_range(pl.len()).over("part") < MOST_PER_GROUP)


def _groups(seen: pl.DataFrame, key: str) -> Iterator[Group]:
    shared = seen.filter(pl.len().over(key) > 1).group_by(key, maintain_order=True)
    for name, *columns in shared.agg(pl.col(*Member._fields).head(MOST_PER_GROUP)).iter_rows():
        yield Group(name, [Member(*member) for member in zip(*columns, strict=True)])
