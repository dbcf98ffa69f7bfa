"""Reading a table in the order of its key, a batch at a time."""

from collections.abc import Generator, Sequence
from contextlib import closing
from itertools import chain
from typing import Any, NamedTuple

import polars as pl
import sqlalchemy as sa

from configurator.erp.columns import find_column
from configurator.erp.stores.postgres import copies, copy_out
from configurator.erp.stores.texts import as_cells, own_positions, values_text
from configurator.errors import ConfiguratorError, in_words, printable, quoted, unknown

_MOST_SHOWN_TABLES = 30
_Keys = list[Sequence[Any] | pl.Series]
_Read = tuple[_Keys, list[pl.Series]]


class Name(NamedTuple):
    schema: str | None
    table: str

    def __str__(self) -> str:
        return printable(".".join(filter(None, self)))


class Batch(NamedTuple):
    """``keys`` holds the key's columns as the driver gave them, and ``rows`` counts from 1."""

    keys: _Keys
    cells: pl.DataFrame
    rows: pl.Series


def split_name(inspector: sa.Inspector, name: str) -> Name:
    """A dot parts schema and table only if there is such a schema."""
    schema, dot, table = name.partition(".")
    if dot and table and schema in inspector.get_schema_names() and not inspector.has_table(name):
        return Name(None if schema == inspector.default_schema_name else schema, table)
    return Name(None, name)


class SourceTable:
    def __init__(self, connection: sa.Connection, name: str, key: Sequence[str]) -> None:
        self._connection, inspector = connection, sa.inspect(connection)
        self.name = _existing(inspector, name)
        self.label = str(self.name)
        columns = inspector.get_columns(self.name.table, self.name.schema)
        columns = [columns[p] for p in own_positions([column["name"] for column in columns])]
        self.headers = [column["name"] for column in columns]
        primary = inspector.get_pk_constraint(self.name.table, self.name.schema)
        if not (key := key or primary["constrained_columns"]):
            raise ConfiguratorError(
                f"{quoted(self.label)} has no primary key. Name the key's column with --key."
            )
        self._key = list(dict.fromkeys(find_column(self.headers, each) for each in key))
        self.key_types = {self.headers[p]: columns[p]["type"] for p in self._key}
        # SQLite allows a blank primary key.
        is_primary = set(self.key_types) == set(primary["constrained_columns"])
        self._is_key_sound = is_primary and connection.dialect.name != "sqlite"
        # Untyped, so that values come as they are stored: in SQLite, any column holds anything.
        self._columns: list[sa.ColumnClause[Any]] = [sa.column(name) for name in self.headers]
        self._table = sa.table(self.name.table, *self._columns, schema=self.name.schema)

    def in_words(self) -> str:
        return f"table {self.label}, in the order of {in_words(map(printable, self.key_types))}"

    def count(self) -> int:
        return self._connection.scalar(sa.select(sa.func.count()).select_from(self._table)) or 0

    def batches(self, size: int) -> Generator[Batch, None, None]:
        """At least one batch. Close it, or the connection stays busy."""
        done, last = 0, None
        with closing(
            self._copied(size) if copies(self._connection) else self._fetched(size)
        ) as read:
            for keys, texts in read:
                if not self._is_key_sound:
                    last = self._checked(list(map(list, keys)), last)
                cells = as_cells(texts)
                yield Batch(
                    keys, cells, pl.int_range(done + 1, done + 1 + cells.height, eager=True)
                )
                done += cells.height

    def _copied(self, size: int) -> Generator[_Read, None, None]:
        key = list(self.key_types)
        with closing(copy_out(self._connection, self.name, self.headers, key, size)) as frames:
            for frame in frames:
                yield [frame.to_series(p) for p in self._key], frame.get_columns()

    def _fetched(self, size: int) -> Generator[_Read, None, None]:
        query = self._table.select().order_by(*(self._columns[p] for p in self._key))
        with self._connection.execute(query, execution_options={"yield_per": size}) as result:
            for rows in chain([result.fetchmany(size)], result.partitions(size)):
                columns = list(zip(*rows, strict=True)) or [()] * len(self.headers)
                yield [columns[p] for p in self._key], list(map(values_text, columns))

    def _checked(self, keys: list[list[Any]], last: object) -> object:
        """Returns the last key. The rows are sorted, so repeats are neighbours."""
        names = in_words(map(quoted, self.key_types))
        advice = "Name a key that tells all rows apart; --key can be repeated."
        if any(None in column for column in keys):
            raise ConfiguratorError(f"In {quoted(self.label)}, a row has no {names}. {advice}")
        for key in keys[0] if len(keys) == 1 else zip(*keys, strict=True):
            if key == last:
                shown = quoted(key) if len(keys) == 1 else in_words(map(quoted, key))
                raise ConfiguratorError(
                    f"In {quoted(self.label)}, several rows have {shown} as {names}. {advice}"
                )
            last = key
        return last


def _existing(inspector: sa.Inspector, given: str) -> Name:
    """Letter case counts only where it tells two tables apart."""
    schema, table = split_name(inspector, given)
    names = [*inspector.get_table_names(schema), *inspector.get_view_names(schema)]
    alike = [name for name in names if name.casefold() == table.casefold()]
    if len(alike) == 1:
        return Name(schema, alike[0])
    if table and inspector.has_table(table, schema):
        return Name(schema, table)
    choices = sorted(names)[:_MOST_SHOWN_TABLES] + ["..."] * (len(names) > _MOST_SHOWN_TABLES)
    if not given:
        listed = printable(", ".join(choices)) or "none"
        raise ConfiguratorError(f"Name a table with --table. The database has: {listed}.")
    raise unknown("table", given, choices)
