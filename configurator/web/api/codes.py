"""Routes about one code: its verdict, its data sheet and its equivalents."""

import asyncio
from typing import Annotated, Any

from litestar import get, post
from litestar.params import JSONBody
from msgspec import Meta, Struct

from configurator.catalog.datasheet import explain
from configurator.catalog.equivalence import Equivalent, equivalents
from configurator.catalog.judging import validate
from configurator.web import limits
from configurator.web.api.shapes import DATA_SHEET, VERDICT, answers, list_of
from configurator.web.reading import Code, Vendor, catalog_of
from configurator.web.refusals import AnyRequest, blaming


class Batch(Struct, forbid_unknown_fields=True):
    codes: Annotated[list[str], Meta(max_length=limits.BATCH_CODES)]
    vendor: str | None = None


@get("/validate", responses=answers(VERDICT))
async def validate_code(request: AnyRequest, code: Code, vendor: Vendor = None) -> dict[str, Any]:
    """Whether a code can be ordered, and why. An invalid code is a 200 too."""
    verdict = validate(code, vendor=vendor, catalog=catalog_of(request, vendor))
    if verdict.status == "unrecognized":
        # Trying its respellings takes a hundred times as long as a verdict.
        return await asyncio.to_thread(verdict.to_dict)
    return verdict.to_dict()


@post("/validate", status_code=200, responses=answers(list_of(VERDICT), 413), sync_to_thread=True)
def validate_batch(request: AnyRequest, data: JSONBody[Batch]) -> list[dict[str, Any]]:
    """A verdict for each code, in their order."""
    catalog = catalog_of(request, data.vendor)
    verdicts = {
        code: validate(code, vendor=data.vendor, catalog=catalog).to_dict()
        for code in set(data.codes)
    }
    return [verdicts[code] for code in data.codes]


@get("/explain", responses=answers(DATA_SHEET), sync_to_thread=True)
def explain_code(request: AnyRequest, code: Code, vendor: Vendor = None) -> dict[str, Any]:
    """The verdict, with each field of the code and each figure and its source."""
    return explain(code, vendor=vendor, catalog=catalog_of(request, vendor)).to_dict()


@get("/equivalents", responses=answers(list[Equivalent]), sync_to_thread=True)
def list_equivalents(
    request: AnyRequest, code: Code, vendor: Vendor = None
) -> list[dict[str, Any]]:
    """Valid codes of other makers and series for the same place, and what differs."""
    with blaming("code"):
        found = equivalents(code, vendor=vendor, catalog=catalog_of(request, vendor))
    return [equivalent.to_dict() for equivalent in found]


ROUTES = [validate_code, validate_batch, explain_code, list_equivalents]
