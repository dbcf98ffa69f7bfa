"""``configurator life``"""

from typing import Annotated

import typer

from configurator.cli import common, sizing
from configurator.engineering import report
from configurator.engineering.rated_life import life
from configurator.files import check_report


@sizing.with_duty_flags
def command(
    code: sizing.CodeArgument,
    rating: Annotated[
        str | None,
        typer.Option(
            "--rating", metavar="FORCE", help="The dynamic rating to use, before derating."
        ),
    ] = None,
    application: sizing.ApplicationFlag = None,
    sheet: sizing.SheetFlag = None,
    units: sizing.UnitsFlag = "metric",
    vendor: common.VendorFlag = None,
    rules: common.RulesFlag = None,
    waive: common.WaiveFlag = None,
    as_json: common.JsonFlag = False,
    **conditions: object,
) -> None:
    """Calculate how long a bushing lasts, with every factor and its source."""
    if sheet:
        check_report(sheet, application)
    catalog = common.open_catalog(rules, waive)
    with sizing.refusing_codes():
        result = life(
            code,
            rating=rating,
            application=application,
            vendor=vendor,
            catalog=catalog,
            **conditions,
        )
    if sheet:
        sizing.write_sheet(sheet, result.to_html(units))
    if as_json:
        common.print_json(result.to_dict())
        return
    print(f"{result.code}: {result.description}")
    sizing.print_section("", report.result_rows(result, units))
    if carriage := list(report.carriage_rows(result, units)):
        sizing.print_section("Carriage at the mean load", [report.CARRIAGE_HEADINGS, *carriage])
    sizing.print_section("Factors", report.factor_rows(result))
    sizing.print_section("Least static safety", report.safety_rows(result))
    sizing.print_section("Sources", report.source_rows(result))
    sizing.print_warnings(result.warnings)
