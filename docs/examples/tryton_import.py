"""Load the files of ``--erp tryton`` into Tryton, through its client library proteus.

    python tryton_import.py DATABASE FILE...

DATABASE is a trytond URI such as sqlite:///name, or a server's https://user:password@host/name/.
"""

import csv
import json
import sys
from pathlib import Path

from proteus import Model, config

SET_NAME = "Linear motion"


def import_table(path):
    """The same as Import in Tryton's client."""
    with path.open(encoding="utf-8", newline="") as file:
        fields, *rows = csv.reader(file)
    model = Model.get("product.product" if "id" in fields else "product.template")
    model.import_data(fields, rows, config.get_config().context)


def import_attributes(path):
    """Needs the module product_attribute. A variant keeps its other attributes."""
    for line in path.read_text(encoding="utf-8").splitlines():
        values = json.loads(line)
        variant = find_variant(values.pop("id", None), values.pop("code", None))
        present = variant.attributes or {}
        # Where the maker is not known, figures that are there already may well be better.
        if "manufacturer" not in values and present.get("order_code") == values["order_code"]:
            continue
        if (merged := {**present, **values}) != present:
            offer(variant.template, values)
            variant.attributes = merged
            variant.save()


def find_variant(number, code):
    domain = [("code", "=", code)] if number is None else [("id", "=", int(number))]
    for variant in Model.get("product.product").find(domain):
        # The code guards against ids that were exported from some other list.
        if code in (None, variant.code, variant.template.code):
            return variant
    raise SystemExit(f"There is no variant with the code {code} and the id {number}.")


def offer(template, values):
    """Make sure that the template's attribute set has these attributes."""
    Attribute, Set = Model.get("product.attribute"), Model.get("product.attribute.set")
    chosen = (
        template.attribute_set or (Set.find([("name", "=", SET_NAME)]) or [Set(name=SET_NAME)])[0]
    )
    for name in sorted(values.keys() - {attribute.name for attribute in chosen.attributes}):
        kind = "char" if isinstance(values[name], str) else "float"
        found = Attribute.find([("name", "=", name)])
        chosen.attributes.append(
            found[0] if found else Attribute(name=name, string=name, type_=kind)
        )
    chosen.save()
    if not template.attribute_set:
        template.attribute_set = chosen
        template.save()


def main(database, *files):
    (config.set_xmlrpc if database.startswith("http") else config.set_trytond)(database)
    for path in map(Path, files):
        (import_attributes if path.suffix == ".jsonl" else import_table)(path)


if __name__ == "__main__":
    main(*sys.argv[1:])
