"""A made-up family with many options and rules, written as a pack."""

from random import Random


def write_generated_pack(folder, *, options=30, values=4, rules=100, reach=None, seed=1):
    """Each rule ties two or three options that lie at most ``reach`` apart, if that is given."""
    random = Random(seed)
    names = [f"o{index}" for index in range(options)]
    letters = "ABCDEFGH"[:values]
    lines = ["format = 1", "[family.wide]", f'template = "G{"".join(f"{{{n}}}" for n in names)}"']
    for name in names:
        lines += [f"[option.{name}]", f"values = {list(letters)}"]
    for number in range(rules):
        first = random.randrange(options)
        near = [i for i in range(options) if i != first and abs(i - first) <= (reach or options)]
        second, third = random.sample(near, 2)
        when = f"o{first} == '{random.choice(letters)}'"
        if random.random() < 0.3:
            when += f" and o{third} == '{random.choice(letters)}'"
        lines += [
            "[[rule]]",
            f'id = "generated.r{number}"',
            f'when = "{when}"',
            f"require = \"o{second} != '{random.choice(letters)}'\"",
            f'message = "Rule {number}."',
        ]
    pack = folder / "generated"
    pack.mkdir()
    (pack / "constraints.toml").write_text("\n".join(lines))
    terminals = [f"{name.upper()}: /[{letters}]/" for name in names]
    start = 'start: "G" ' + " ".join(name.upper() for name in names)
    (pack / "generated.lark").write_text("\n".join([start, *terminals, ""]))
    return pack
