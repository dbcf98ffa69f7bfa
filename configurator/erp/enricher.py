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
from configurator.catalog.row_reading import Evidence, RowReader, RowReading
from configurator.erp.columns import Roles, Wanted, detect_roles
from configurator.erp.results import ADVICE_COLUMNS, PART_COLUMNS, advice_values, part_values
from configurator.erp.sifting import CELL, ITEM, Sieve, folded
from configurator.erp.tables import Added

_FIELD = "\x1d"
_EVIDENCE = ("numbers", "texts", "item", "maker", "signs", "statements")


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
        self._default_maker = (
            "" if vendor is None else self.reader.maker_of(catalog.pack(vendor).vendor)
        )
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
        evidence = self._evidence(cells, roles)
        keys = evidence["key"].unique(maintain_order=True)
        found = [(key, each) for key in keys.to_list() if (each := self._read(key))]
        numbers = evidence["key"].replace_strict(
            [key for key, _ in found], range(len(found)), default=None, return_dtype=pl.UInt32
        )
        index = pl.repeat(None, cells.height, dtype=pl.UInt32, eager=True)
        index.scatter(evidence["row"], numbers)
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
        self._needs_support = lru_cache(REMEMBERED)(self._any_needs_support)

    def _read_once(self, key: str) -> tuple[RowReading, int, int] | None:
        numbers, texts, item, maker, signs, statements = key.split(_FIELD)
        reading = self.reader.read(
            Evidence(
                _cells(numbers),
                _cells(texts or item),
                bool(item),
                maker,
                _items(signs),
                _items(statements),
            )
        )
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

    def _any_needs_support(self, stretches: str) -> bool:
        return any(map(self.reader.needs_support, _items(stretches.replace(CELL, ITEM))))

    def _evidence(self, cells: pl.DataFrame, roles: Roles) -> pl.DataFrame:
        """The rows that may be parts: their ``row``, and all their evidence as one ``key``."""
        sieve = self.sieve
        searched = [*roles.numbers, *roles.texts]
        searched += [roles.item] if roles.item is not None and roles.searches_item else []
        texts = {position: folded(cells.to_series(position)) for position in searched}
        hits = {position: sieve.may_hold_code(text) for position, text in texts.items()}
        rows = pl.select(pl.any_horizontal(False, *hits.values()).arg_true()).to_series()

        def stretches(positions: Sequence[int]) -> pl.Expr:
            found = [
                self._stretches(texts[p].gather(rows), hits[p].gather(rows)) for p in positions
            ]
            return pl.concat_str(found or [pl.lit("")], separator=CELL).str.strip_chars(CELL)

        words = [
            texts[p].gather(rows) if p in texts else folded(cells.to_series(p).gather(rows))
            for p in roles.context
        ]
        frame = rows.to_frame("row").with_columns(
            numbers=stretches(roles.numbers),
            texts=stretches(roles.texts),
            item=stretches(searched[len(roles.numbers) + len(roles.texts) :]),
            context=pl.concat_str(words or [pl.lit("")], separator=" ; ", ignore_nulls=True),
            maker=self._makers(cells, roles, rows),
        )
        if frame.is_empty():
            return frame.select("row", key=pl.col("numbers"))
        return self._keyed(frame)

    def _stretches(self, texts: pl.Series, hits: pl.Series) -> pl.Series:
        if hits.all():
            return self.sieve.stretches(texts)
        blank = pl.repeat("", len(texts), eager=True)
        return (
            blank.scatter(hits.arg_true(), self.sieve.stretches(texts.filter(hits)))
            if hits.any()
            else blank
        )

    def _makers(self, cells: pl.DataFrame, roles: Roles, rows: pl.Series) -> pl.Series | pl.Expr:
        if roles.maker is None:
            return pl.lit("")
        names = cells.to_series(roles.maker).gather(rows).fill_null("")
        distinct = names.unique().to_list()
        return names.replace_strict(
            distinct, list(map(self.reader.maker_of, distinct)), return_dtype=pl.String
        )

    def _keyed(self, frame: pl.DataFrame) -> pl.DataFrame:
        sieve, context, nothing = self.sieve, pl.col("context"), pl.lit("")

        def unless_running(name: str) -> pl.Expr:
            is_running = sieve.is_running_number(pl.col(name), context) & ~is_named
            return pl.when(is_running).then(nothing).otherwise(name).alias(name)

        is_named = pl.col("maker").str.len_bytes() > 1
        elsewhere = (pl.col("numbers") != "") | (pl.col("texts") != "")
        frame = (
            frame.with_columns(map(unless_running, ("numbers", "texts", "item")))
            .with_columns(item=pl.when(elsewhere).then(nothing).otherwise("item"))
            .with_columns(all=pl.concat_str("numbers", "texts", "item", separator=CELL))
            .filter(pl.col("all") != 2 * CELL)
        )
        weak = [each for each in frame["all"].unique().to_list() if self._needs_support(each)]
        is_weak = pl.col("all").is_in(weak) | (pl.col("item") != "")
        maker = pl.col("maker")
        in_text = pl.lit(
            sieve.maker_in(frame.select(pl.when(maker == "").then(context)).to_series())
        )
        frame = frame.with_columns(
            maker=pl.when(maker != "")
            .then(maker)
            .otherwise(in_text)
            .replace("", self._default_maker),
            signs=sieve.signs(pl.when(is_weak).then(context)),
            statements=sieve.statements(context),
        )
        return frame.select("row", key=pl.concat_str(_EVIDENCE, separator=_FIELD))


@lru_cache(maxsize=4)
def _reading_tools(catalog: Catalog) -> tuple[RowReader, Sieve]:
    reader = RowReader(catalog)
    return reader, Sieve(reader)


def _items(joined: str) -> list[str]:
    return [item for item in joined.split(ITEM) if item]


def _cells(joined: str) -> list[list[str]]:
    return [cell.split(ITEM) for cell in joined.split(CELL) if cell]
