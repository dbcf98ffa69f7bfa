"""One configuration of a family, with its code, words and figures."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import attrs

from configurator.catalog.family import Family
from configurator.catalog.figure_tables import DYNAMIC_LOAD
from configurator.catalog.schema import TemperatureLimit
from configurator.constraints.terms import Kind, Term, reads_of
from configurator.model import Factor, Figure, Options, Specs

RATED_KINDS = ("bushing", "housed_unit")
_FROM_THE_CODE = "the order code"


class Part:
    """Everything is worked out when it is first asked for."""

    __slots__ = ("_figures", "family", "options")

    def __init__(self, family: Family, options: Options) -> None:
        self.family, self.options = family, options
        self._figures: dict[str, Figure] | None = None

    def __repr__(self) -> str:
        return f"<Part {self.family.name} {self.code}>"

    @property
    def code(self) -> str:
        return self.family.template.format(self.options)

    @property
    def description(self) -> str:
        return self.family.description.format(self.options)

    @property
    def short_description(self) -> str:
        """Noun first, and with the code, so that it tells all variants apart."""
        return f"{self.family.short_description.format(self.options)} {self.code}".lstrip()

    @property
    def is_valid(self) -> bool:
        """Whether no rule objects. The values are taken to be listed ones."""
        rules = (rule for rule in self.family.rules if rule.severity != "note")
        return not any(rule.is_broken(self.options) for rule in rules)

    def value_of(self, name: str) -> Any:
        """An option's value or a derived one, or None if the family has no such name."""
        term = self.family.scope.get(name)
        return term.evaluate(self.options) if term else None

    @property
    def figures(self) -> dict[str, Figure]:
        """By name. What the code itself says comes first, then the first table that has it."""
        if self._figures is None:
            figures: dict[str, Figure] = {}
            for table in self.family.tables:
                if row := table.row_for(self.options):
                    figures = table.figures_of(row) | figures
            for name, term in self.family.derived_figures.items():
                if (value := term.evaluate(self.options)) is not None:
                    figures[name] = Figure(name, float(value), _FROM_THE_CODE, "maker")
            self._figures = figures
        return self._figures

    @property
    def deratings(self) -> list[Factor]:
        """What the part's options do to its dynamic rating."""
        return [
            Factor(spec.name, spec.factor, spec.source)
            for when, spec in self.family.deratings
            if when.evaluate(self.options)
        ]

    @property
    def temperature_limits(self) -> list[TemperatureLimit]:
        limits = self.family.temperature_limits
        return [limit for when, limit in limits if when.evaluate(self.options)]

    @property
    def specs(self) -> Specs:
        figures = self.figures
        rating = figures.get(DYNAMIC_LOAD)
        factor = None
        if rating or self.family.kind in RATED_KINDS:
            factors = [derating.value for derating in self.deratings]
            factor = None if None in factors else round(math.prod(f or 0.0 for f in factors), 9)
        hottest = [limit.max_c for limit in self.temperature_limits]
        dynamic = _number(rating)
        return Specs(
            _number(figures.get("bore_mm")),
            _number(figures.get("outer_diameter_mm")),
            _number(figures.get("length_mm")),
            _number(figures.get("mass_g")),
            dynamic,
            factor,
            None if dynamic is None or factor is None else round(dynamic * factor, 3),
            _number(figures.get("static_load_n")),
            rating.basis_km if rating else None,
            rating.origin if rating else None,
            rating.source if rating else None,
            None if None in hottest else min((c or 0.0 for c in hottest), default=None),
        )


def _number(figure: Figure | None) -> float | None:
    return figure.value if figure and not isinstance(figure.value, str) else None


class _ScopeWithFigures(Mapping[str, Term]):
    """Reads the tables only if an expression uses a name that is not an option."""

    def __init__(self, family: Family) -> None:
        self.family = family

    def __iter__(self) -> Iterator[str]:
        columns = (name for table in self.family.tables for name in table.columns)
        return iter(dict.fromkeys([*self.family.scope, *attrs.fields_dict(Specs), *columns]))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __getitem__(self, name: str) -> Term:
        family = self.family
        if name in family.scope:
            return family.scope[name]
        if tables := [table for table in family.tables if name in table.columns]:
            kind: Kind = "text" if tables[0].is_text(name) else "number"
            reads = frozenset().union(*(table.reads for table in tables))
            return Term(kind, partial(self._figure, name), reads)
        if name not in attrs.fields_dict(Specs):
            raise KeyError(name)
        kind = "text" if name in ("rating_origin", "rating_source") else "number"
        texts = frozenset(["maker", "reference"]) if name == "rating_origin" else None
        return Term(kind, partial(self._spec, name), self._reads(name), texts=texts)

    def _figure(self, name: str, options: Options) -> float | str | None:
        for table in self.family.tables:
            row = table.row_for(options) if name in table.columns else None
            if row and (figure := table.figures_of(row).get(name)):
                return figure.value
        return None

    def _spec(self, name: str, options: Options) -> object:
        return getattr(Part(self.family, options).specs, name)

    def _reads(self, name: str) -> frozenset[str]:
        family = self.family
        if name == "max_temperature_c":
            return reads_of(when for when, _ in family.temperature_limits)
        if not name.startswith(("rating_", "derat")):
            return frozenset()
        rated = [table.reads for table in family.tables if DYNAMIC_LOAD in table.columns]
        derated = reads_of(when for when, _ in family.deratings if name.startswith("derat"))
        return derated.union(*rated)


def scope_with_figures(family: Family) -> Mapping[str, Term]:
    """The names that rules and ``--where`` may use."""
    return _ScopeWithFigures(family)
