import pytest

from configurator.notation.normalize import attempts, normalize, span_in


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (" lm 8 uu ", "LM8UU"),
        ("LM\u00a08\u200bUU", "LM8UU"),
        ("ＬＭ２０ＵＵ–ＯＰ", "LM20UU-OP"),
        ("SF 30 1000 L", "SF30-1000L"),
        ("-LM8 -- S-", "LM8-S"),
        ("LME16UU_OP", "LME16UU-OP"),
        ("LM8\u2212S", "LM8-S"),
    ],
)
def test_normalize(typed, expected):
    assert normalize(typed) == expected


def test_hyphens_are_given_up_in_steps():
    assert list(attempts("L-M8-S")) == [("L-M8-S", False), ("LM8-S", False), ("LM8S", True)]


@pytest.mark.parametrize(
    ("typed", "span", "marked"),
    [
        ("  lm 20 uu", (2, 4), "20"),
        ("ＬＭ－２０ＵＵ", (3, 5), "２０"),
        ("LM8 - A N", (4, 6), "A N"),
    ],
)
def test_a_span_points_into_the_text_as_typed(typed, span, marked):
    start, end = span_in(typed, normalize(typed), span)
    assert typed[start:end] == marked
