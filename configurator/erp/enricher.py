"""The one enrichment core: a batch of text cells in, the added columns out.

polars reduces each row to its evidence, and each distinct piece of evidence is read once.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import attrs
import polars as pl

from configurator.catalog.catalog import Catalog
from configurator.catalog.mentions import REMEMBERED
from configurator.catalog.row_reading import RowReader, RowReading
from configurator.erp.columns import Roles, Wanted, detect_roles
from configurator.erp.evidence import EvidenceKeys, evidence_in
from configurator.erp.results import ADVICE_COLUMNS, PART_COLUMNS, advice_values, part_values
from configurator.erp.sifting import Sieve
from configurator.erp.tables import Added


@attrs.frozen
class Enriched:
    """For each row of a batch, the position of its reading among ``readings``, or null."""

    readings: Sequence[RowReading]
    index: pl.Series
    groups: list[Added]

    def frame(self) -> pl.DataFrame:
        return pl.concat([group.expanded() for group in self.groups], how="horizontal")


class _Results:
    """Distinct rows of some columns, numbered as they come."""

    def __init__(self, columns: dict[str, Any]) -> None:
        self._frame = pl.DataFrame(schema=columns)
        self._numbers: dict[tuple[Any, ...], int] = {}
        self._new: list[tuple[Any, ...]] = []

    def __len__(self) -> int:
        return len(self._numbers)

    def number(self, values: tuple[Any, ...]) -> int:
        count = len(self._numbers)
        number = self._numbers.setdefault(values, count)
        if number == count:
            self._new.append(values)
        return number

    def frame(self) -> pl.DataFrame:
        if self._new:
            new = pl.DataFrame(self._new, schema=self._frame.schema, orient="row")
            self._frame, self._new = pl.concat([self._frame, new], rechunk=True), []
        return self._frame


class Enricher:
    """Keeps what it has read, so use one for all the batches of a table. Not for two threads."""

    def __init__(self, catalog: Catalog, vendor: str | None = None) -> None:
        """``vendor`` is the maker of the rows that name none."""
        self.reader, self.sieve = _reading_tools(catalog)
        maker = "" if vendor is None else self.reader.maker_of(catalog.pack(vendor).vendor)
        self._keys = EvidenceKeys(self.reader, self.sieve, maker)
        self._forget()

    def roles(self, headers: Sequence[str], sample: pl.DataFrame, wanted: Wanted) -> Roles:
        return detect_roles(headers, sample, self.reader, self.sieve, wanted)

    def has_code(self, cell: str) -> bool:
        """Whether a cell holds a code that needs no support, so that it can be no header."""
        stretches = self.reader.terms.stretch_parts.finditer(cell[:200])
        mentions = (self.reader.mentions.mention(stretch[0]) for stretch in stretches)
        return any(mention and mention.judgement and not mention.need for mention in mentions)

    def enrich(self, cells: pl.DataFrame, roles: Roles) -> Enriched:
        """``cells`` has String columns, null where empty, in the order that ``roles`` counts."""
        if len(self._parts) + len(self._advice) > REMEMBERED:
            self._forget()
        rows, keys = self._keys.of(cells, roles)
        distinct = keys.unique(maintain_order=True).to_list()
        found = [(key, each) for key in distinct if (each := self._read(key))]
        numbers = keys.replace_strict(
            [key for key, _ in found], range(len(found)), default=None, return_dtype=pl.UInt32
        )
        index = pl.repeat(None, cells.height, dtype=pl.UInt32, eager=True)
        index.scatter(rows, numbers)
        groups = [
            Added(
                results.frame(),
                pl.Series([e[place] for _, e in found], dtype=pl.UInt32).gather(index),
            )
            for place, results in ((1, self._parts), (2, self._advice))
        ]
        return Enriched([each[0] for _, each in found], index, groups)

    def _forget(self) -> None:
        self._parts, self._advice = _Results(PART_COLUMNS), _Results(ADVICE_COLUMNS)
        self._part_numbers: dict[int, tuple[object, int]] = {}
        self._read = lru_cache(REMEMBERED)(self._read_once)

    def _read_once(self, key: str) -> tuple[RowReading, int, int] | None:
        reading = self.reader.read(evidence_in(key))
        if reading is None:
            return None
        resolved = reading.resolved
        if id(resolved) not in self._part_numbers:  # Holding the record keeps its id its own.
            self._part_numbers[id(resolved)] = resolved, self._parts.number(part_values(resolved))
        return (
            reading,
            self._part_numbers[id(resolved)][1],
            self._advice.number(advice_values(reading)),
        )


@lru_cache(maxsize=4)
def _reading_tools(catalog: Catalog) -> tuple[RowReader, Sieve]:
    reader = RowReader(catalog)
    return reader, Sieve(reader)
