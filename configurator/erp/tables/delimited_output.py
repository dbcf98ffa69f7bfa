"""Writing delimited text back: each record as it was, with the added cells."""

import io
from itertools import groupby
from typing import BinaryIO

import polars as pl

from configurator.erp.tables.added import Added, Enrichment, as_text, defused
from configurator.erp.tables.delimited import DelimitedSheet
from configurator.erp.tables.records import WIDEST_PATTERN, Dialect
from configurator.erp.tables.separators import decimal_mark


def write_back(sheet: DelimitedSheet, enrichment: Enrichment, file: BinaryIO) -> None:
    charset = sheet.charset
    file.write(charset.mark + charset.from_utf8(_top(sheet, enrichment.targets).encode()))
    mark = None
    for block, groups in enrichment.blocks:
        assert block.records is not None
        mark = mark or decimal_mark(block.texts[:, sheet.positions], sheet.dialect.separator)
        pieces = _pieces(block.records["text"], groups, enrichment.targets, sheet, mark)
        file.write(charset.from_utf8(_joined(pieces, block.records["end"], sheet.dialect)))


def _top(sheet: DelimitedSheet, targets: dict[str, int]) -> str:
    """Titles and header. A file without a header gets one, or nobody could tell the columns."""
    join = sheet.dialect.separator.join
    new = [sheet.dialect.field(name) for name, at in targets.items() if at >= sheet.width]
    lines = [sheet.declaration]
    if new and not sheet.header_row:
        lines.append(join([""] * sheet.width + new) + sheet.line_end)
    for number, record in enumerate(sheet.records_above, 1):
        fields = record.fields
        if number == sheet.header_row:
            fields = fields + [""] * (sheet.width - len(fields)) + new
        lines.append(join(fields) + record.end)
    return "".join(lines)


def _pieces(
    records: pl.Series,
    groups: list[Added],
    targets: dict[str, int],
    sheet: DelimitedSheet,
    mark: str,
) -> list[pl.Series]:
    """The output's rows as a few columns, each a run of original cells or of added ones."""
    owners = {targets[name]: (group, name) for group in groups for name in group.results.columns}
    width = max([sheet.width - 1, *owners]) + 1
    pieces = []
    rest = records
    for group, run in groupby(range(width), key=lambda p: owners[p][0] if p in owners else None):
        positions = list(run)
        kept = rest
        if positions[-1] < sheet.width - 1:
            kept, rest = _split(rest, len(positions), sheet.dialect)
        if group is not None:
            names = [owners[position][1] for position in positions]
            fields = [_field(n, group.results.schema[n], sheet.dialect, mark) for n in names]
            kept = group.rendered(pl.concat_str(fields, separator=sheet.dialect.separator))
        pieces.append(kept)
    return pieces


def _split(records: pl.Series, count: int, dialect: Dialect) -> tuple[pl.Series, pl.Series]:
    """The first fields of each record, and the others."""
    rest = records
    for taken in range(0, count, WIDEST_PATTERN):
        rest = rest.str.replace(dialect.leading_fields(min(count - taken, WIDEST_PATTERN)), "")
    return records.str.strip_suffix(rest).str.strip_suffix(dialect.separator), rest


def _field(name: str, kind: pl.DataType, dialect: Dialect, mark: str) -> pl.Expr:
    text = as_text(name, kind, mark)
    if kind == pl.String:
        text = defused(text)
    in_quotes = '"' + text.str.replace_all('"', '""', literal=True) + '"'
    # Every usual separator is quoted, for a spreadsheet may split the file at another than ours.
    special = ['"', "\r", "\n", dialect.separator] + (list(",;\t") if kind == pl.String else [])
    return pl.when(text.str.contains_any(special)).then(in_quotes).otherwise(text).fill_null("")


def _joined(pieces: list[pl.Series], ends: pl.Series, dialect: Dialect) -> bytes:
    end = ends[0] if len(ends) else ""
    if not end or (ends != end).any():
        pieces, end = [*pieces[:-1], pieces[-1] + ends], ""
    buffer = io.BytesIO()
    pl.DataFrame({str(number): piece for number, piece in enumerate(pieces)}).write_csv(
        buffer,
        include_header=False,
        separator=dialect.separator,
        line_terminator=end,
        quote_style="never",
    )
    return buffer.getvalue()
