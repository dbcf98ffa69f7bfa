"""What a code that cannot be read may have been meant as."""

from collections.abc import Iterator
from string import ascii_uppercase, digits

_MOST_CHARACTERS = 40
# Cyrillic and Greek capitals that look like Latin ones.
_LATIN = str.maketrans("АВЕКМНОРСТУХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEKMHOPCTYXABEZHIKMNOPTYX")
_LOOK_ALIKES = {
    "0": ["O"],
    "1": ["L"],
    "5": ["S"],
    "B": ["8"],
    "I": ["1", "L"],
    "L": ["1"],
    "O": ["0"],
    "S": ["5"],
    "V": ["U"],
    "W": ["UU"],
    "Z": ["2"],
}


def respellings(spelling: str, stopped_at: int) -> Iterator[list[str]]:
    """Spellings that are one slip away, in groups from the likeliest slip down."""
    if len(spelling) > _MOST_CHARACTERS:
        return
    cuts = [(spelling[:at], spelling[at:]) for at in range(len(spelling))]
    yield [spelling.translate(_LATIN), "".join(c for c in spelling if c.isalnum() or c == "-")]
    yield [head + like + tail[1:] for head, tail in cuts for like in _LOOK_ALIKES.get(tail[0], "")]
    yield [
        *(head + tail[1] + tail[0] + tail[2:] for head, tail in cuts[:-1]),
        # Two suffixes in the wrong order.
        *(
            head + tail[first:both] + tail[:first] + tail[both:]
            for head, tail in cuts
            for first, both in ((1, 3), (2, 3), (2, 4), (2, 5))
            if tail[:both].isalpha()
        ),
        *(head + tail[1:] for head, tail in cuts if head[-1:] == tail[0] and tail[0].isalpha()),
    ]
    # Any other letter is wrong, missing or surplus about where reading stopped. Digits are left
    # alone, since another number is another part.
    near = [(spelling[:at], spelling[at:]) for at in range(max(stopped_at - 2, 0), stopped_at + 2)]
    letters = [(head, tail) for head, tail in near if tail and tail[0] not in digits]
    yield [
        *(head + new + tail[1:] for head, tail in letters for new in ("", *ascii_uppercase)),
        *(head + new + tail for head, tail in near for new in ascii_uppercase),
    ]
