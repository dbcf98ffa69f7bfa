"""Order codes of linear ball bushings, housed units, shafts, rails and supports.

Only the names in ``__all__`` are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from configurator.catalog.catalog import Catalog
    from configurator.catalog.choosing import options
    from configurator.catalog.datasheet import explain
    from configurator.catalog.diff import diff_rules
    from configurator.catalog.equivalence import equivalents
    from configurator.catalog.judging import validate
    from configurator.catalog.rule_listing import list_rules
    from configurator.catalog.variants import Variant, count_variants, variants
    from configurator.engineering.fits import fit
    from configurator.engineering.rated_life import life
    from configurator.engineering.selection import select
    from configurator.engineering.shaft_deflection import deflection
    from configurator.erp.enrich_file import enrich
    from configurator.erp.stores.frames import enrich_frame
    from configurator.erp.stores.sql import enrich_table
    from configurator.erp.variant_export import export_variants
    from configurator.errors import ConfiguratorError
    from configurator.model import Verdict
    from configurator.pack_check import check_rules

__all__ = [
    "Catalog",
    "ConfiguratorError",
    "Variant",
    "Verdict",
    "check_rules",
    "count_variants",
    "deflection",
    "diff_rules",
    "enrich",
    "enrich_frame",
    "enrich_table",
    "equivalents",
    "explain",
    "export_variants",
    "fit",
    "life",
    "list_rules",
    "options",
    "select",
    "validate",
    "variants",
]

# Each is imported when it is first used: polars alone would slow every start.
_HOMES = {
    "catalog.catalog": ["Catalog"],
    "catalog.choosing": ["options"],
    "catalog.datasheet": ["explain"],
    "catalog.diff": ["diff_rules"],
    "catalog.equivalence": ["equivalents"],
    "catalog.judging": ["validate"],
    "catalog.rule_listing": ["list_rules"],
    "catalog.variants": ["Variant", "count_variants", "variants"],
    "engineering.fits": ["fit"],
    "engineering.rated_life": ["life"],
    "engineering.selection": ["select"],
    "engineering.shaft_deflection": ["deflection"],
    "erp.enrich_file": ["enrich"],
    "erp.stores.frames": ["enrich_frame"],
    "erp.stores.sql": ["enrich_table"],
    "erp.variant_export": ["export_variants"],
    "errors": ["ConfiguratorError"],
    "model": ["Verdict"],
    "pack_check": ["check_rules"],
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
