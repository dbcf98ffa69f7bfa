"""configurator variants"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from configurator.catalog.variants import Variant, count_variants, ranges_in_words, variants
from configurator.cli.common import (
    FamiliesArgument,
    JsonFlag,
    RulesFlag,
    UnconfirmedFlag,
    WaiveFlag,
    open_catalog,
    print_json,
)
from configurator.files import replacing

if TYPE_CHECKING:
    from configurator.catalog.family import Family


def command(
    families: FamiliesArgument = None,
    where: Annotated[
        str | None,
        typer.Option(metavar="EXPR", help="""Only these, as in "size >= 20 and seal == 'both'"."""),
    ] = None,
    unconfirmed: UnconfirmedFlag = False,
    count: Annotated[bool, typer.Option("--count", help="Print only how many there are.")] = False,
    limit: Annotated[int | None, typer.Option(metavar="N", min=0, help="Stop after N.")] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write csv, tsv, xlsx, parquet or jsonl."
        ),
    ] = None,
    as_json: JsonFlag = False,
    rules: RulesFlag = None,
    waive: WaiveFlag = None,
) -> None:
    """List every variant that can be ordered."""
    catalog, names = open_catalog(rules, waive), families or []
    if count or output:
        total = count_variants(*names, where=where, unconfirmed=unconfirmed, catalog=catalog)
        total = total if limit is None else min(total, limit)
    listed = variants(*names, where=where, unconfirmed=unconfirmed, limit=limit, catalog=catalog)
    if count:
        print(total)
    elif output:
        _write(output, catalog.families(names), listed, total)
        print(f"Wrote {total:,} variants to {output}", file=sys.stderr)
    else:
        several_vendors = len({family.vendor for family in catalog.families(names)}) > 1
        variant = None
        for variant in listed:
            if as_json:
                print_json(variant.to_dict())
            else:
                print(variant_line(variant, with_vendor=several_vendors))
        if variant is None and limit != 0:
            print("No variant matches.", file=sys.stderr)


def variant_line(variant: Variant, *, with_vendor: bool = False) -> str:
    remarks = [ranges_in_words(variant), variant.status * (variant.status != "valid")]
    vendor = f"{variant.vendor:<8} " * with_vendor
    words = variant.description + "".join(f" [{remark}]" for remark in remarks if remark)
    return f"{variant.code:<22} {vendor}{words}"


def _write(output: Path, families: list["Family"], listed: Iterator[Variant], total: int) -> None:
    if output.suffix.lower() in (".jsonl", ".ndjson"):
        with replacing(output) as temporary, temporary.open("w", encoding="utf-8") as file:
            file.writelines(json.dumps(variant.to_dict()) + "\n" for variant in listed)
        return
    from configurator.erp.variant_table import write_variants

    write_variants(output, families, listed, total)
