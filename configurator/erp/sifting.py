"""Reduces the rows of a table, with polars, to the little in them that could name a part."""

import polars as pl

from configurator.catalog.row_reading import RowReader
from configurator.catalog.search_terms import SearchTerms
from configurator.notation.finding import BOUNDARY, any_of, literals, words

ITEM, CELL = "\x1f", "\x1e"
"""Separators inside one piece of evidence. No pattern matches them."""

MOST_PER_CELL = 20
_LINK = r"(?i)(?:https?://|www\.)\S+|\S+@\S+\.\S+"
_DASHES = "[\\p{Pd}\u2212\u2043]"
_INVISIBLE = "[\u0300-\u036f\\p{Cf}]"
_RUNNING_NUMBER = r"^[^0-9]*[0-9]{5,}[A-Za-z]?$"


def folded(cells: pl.Series) -> pl.Series:
    """Plain letters and digits, one dash and one space. Letter case stays: it tells a plural."""
    cells = cells.str.replace_many(["_", "\t"], ["-", " "]) if _has(cells, "[_\t]") else cells
    wide = (cells.str.len_bytes() != cells.str.len_chars()).fill_null(False)
    if not wide.any():
        return cells
    plain = cells.filter(wide).str.normalize("NFKD").str.replace_all(_INVISIBLE, "")
    plain = plain.str.replace_all(_DASHES, "-").str.replace_all("’", "'", literal=True)
    return cells.clone().scatter(wide.arg_true(), plain)


def _has(cells: pl.Series, pattern: str) -> bool:
    return bool(cells.str.contains(pattern).any())


def _joined(found: pl.Expr) -> pl.Expr:
    return found.list.head(MOST_PER_CELL).list.join(ITEM).fill_null("")


class Sieve:
    """The patterns of a catalog as polars expressions."""

    def __init__(self, reader: RowReader) -> None:
        terms = reader.terms
        self._code, self._stretch = f"(?i){terms.code}", f"(?i){terms.stretch}"
        self._statement = f"(?i){reader.statements.pattern}"
        self._signs = {name: f"(?i){pattern}" for name, pattern in reader.signs.items()}
        self._long_codes = _long_codes(terms)
        self._supporting = f"(?i){any_of(p for n, p in reader.signs.items() if ':' in n)}"
        # A hyphen in front makes it a suffix, as in SUPER16-NB.
        maker = any_of(terms.makers.values())
        self._maker = (
            f"(?i)(?:^|[^-]){maker}|(?-i:[A-Z]{{2}}){literals(terms.context('makers'))}{BOUNDARY}"
        )
        likeness = words(terms.context("likeness"), plural=False)
        self._mere_likeness = f"(?i){maker}[ -]{likeness}|{likeness} (?:to )?{maker}"
        self._makers = {
            pack.vendor: f"(?i){p.replace(BOUNDARY, '')}" for pack, p in terms.makers.items()
        }

    def may_hold_code(self, cells: pl.Series) -> pl.Series:
        return cells.str.contains(self._code).fill_null(False)

    def stretches(self, cells: pl.Series) -> pl.Series:
        """For each cell, its stretches that could be codes, joined by ``ITEM``."""
        if _has(cells, r"://|www\.|WWW\.|@"):
            cells = cells.str.replace_all(_LINK, ";")
        return (
            cells.to_frame("cell")
            .select(_joined(pl.col("cell").str.extract_all(self._stretch)))
            .to_series()
        )

    def is_running_number(self, stretch: pl.Expr, context: pl.Expr) -> pl.Expr:
        """Letters and a long number that no pack lists, with no word to support it.

        Item numbers look so, and being all different they would each be read in vain.
        """
        is_long = stretch.str.contains(_RUNNING_NUMBER) & ~stretch.str.contains(self._long_codes)
        return is_long & ~pl.when(is_long).then(context).str.contains(self._supporting).fill_null(
            False
        )

    def statements(self, text: pl.Expr) -> pl.Expr:
        return _joined(text.str.extract_all(self._statement))

    def signs(self, text: pl.Expr) -> pl.Expr:
        found = [
            pl.when(text.str.contains(p)).then(pl.lit(name)) for name, p in self._signs.items()
        ]
        return pl.concat_str(found, separator=ITEM, ignore_nulls=True)

    def maker_in(self, text: pl.Series) -> pl.Series:
        """The one vendor that each text names as the maker, or else nothing."""
        vendors = pl.repeat("", len(text), eager=True)
        named = text.str.contains(self._maker).fill_null(False)
        if not named.any():
            return vendors
        names = pl.col("text").str.extract_all(self._maker).list.join(" ")
        found = [
            pl.when(pl.col("names").str.contains(p)).then(pl.lit(v))
            for v, p in self._makers.items()
        ]
        vendor = pl.concat_str(found, separator=ITEM, ignore_nulls=True)
        is_sure = ~vendor.str.contains(ITEM) & ~pl.col("text").str.contains(self._mere_likeness)
        frame = text.filter(named).to_frame("text").with_columns(names=names)
        return vendors.scatter(
            named.arg_true(),
            frame.select(pl.when(is_sure).then(vendor).otherwise(pl.lit(""))).to_series(),
        )


def _long_codes(terms: SearchTerms) -> str:
    """The listed numbers of five digits or more, and the starts of codes with a length."""
    families = terms.catalog.families()
    codes = (
        value.code for f in families for option in f.options.values() for value in option.values
    )
    cut = (
        opening
        for pack in terms.catalog.packs()
        if not terms.is_described(pack)
        for opening in pack.reader.openings
    )
    return (
        f"(?i){literals(code for code in codes if code.isdigit() and len(code) > 4)}$|{any_of(cut)}"
    )
