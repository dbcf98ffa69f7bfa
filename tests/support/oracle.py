"""The SAMICK bushing rules written out again in plain Python, from the catalog's reading."""

from itertools import product

from constraint import Problem

ASIAN = ["5", "6", "8S", "8", "10", "12", "13", "16", "20", "25", "30", "35", "40", "50", "60"]
EUROPEAN = ["5", "8", "12", "16", "20", "25", "30", "40", "50", "60"]
FIELDS = {
    "standard": ["", "E"],
    "flange": ["", "F", "K", "H"],
    "position": ["", "P", "M"],
    "size": ASIAN,
    "length": ["", "L"],
    "seal": ["", "U", "UU"],
    "form": ["", "OP", "AJ"],
    "retainer": ["", "A"],
    "coating": ["", "N", "R"],
    "ball": ["", "S"],
}


def _bore(size):
    return int(size.rstrip("S"))


RULES = [
    (("standard", "size"), lambda standard, size: not standard or size in EUROPEAN),
    (("length", "size"), lambda length, size: not (length and size == "8S")),
    (("flange", "size"), lambda flange, size: not flange or _bore(size) >= 6),
    (("flange", "position"), lambda flange, position: bool(flange) or not position),
    (("standard", "form"), lambda standard, form: not (standard and form == "AJ")),
    (("flange", "form"), lambda flange, form: not (flange and form)),
    (("length", "form"), lambda length, form: not (length and form)),
    (("standard", "flange"), lambda standard, flange: not (standard and flange == "H")),
    (("position", "length"), lambda position, length: not (position == "M" and length)),
    (("form", "size"), lambda form, size: form != "OP" or _bore(size) >= 12),
    (("form", "size"), lambda form, size: not (form == "AJ" and size == "5")),
    (("standard", "length", "size"), lambda e, length, size: not (e and length and size == "5")),
    (("flange", "size"), lambda flange, size: flange != "H" or _bore(size) <= 30),
]


def code_of(values):
    *body, retainer, coating, ball = values
    suffix = retainer + coating + ball
    return "LM" + "".join(body) + (f"-{suffix}" if suffix else "")


def codes_by_python_constraint():
    problem = Problem()
    for name, values in FIELDS.items():
        problem.addVariable(name, values)
    for names, rule in RULES:
        problem.addConstraint(rule, names)
    return [code_of([solution[name] for name in FIELDS]) for solution in problem.getSolutions()]


def allowed_tuples(names, rule):
    """A rule as the indexes of the values that keep it."""
    indexed = product(*(enumerate(FIELDS[name]) for name in names))
    return [[i for i, _ in row] for row in indexed if rule(*(value for _, value in row))]
