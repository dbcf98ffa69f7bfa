"""A page deep inside a family that could never be listed."""

import pytest

from tests.web.serving import running_server

NAMES = [f"digit_{letter}" for letter in "abcdefghijkl"]


def test_the_last_of_a_trillion_variants(tmp_path):
    httpx = pytest.importorskip("httpx")
    pack = tmp_path / "locks"
    pack.mkdir()
    terminals = " ".join(name.upper() for name in NAMES)
    (pack / "locks.lark").write_text(
        f'start: dial\ndial: "ZZ" {terminals}\n'
        + "".join(f"{name.upper()}: /[0-9]/\n" for name in NAMES)
    )
    template = "".join(f"{{{name}}}" for name in NAMES)
    (pack / "constraints.toml").write_text(
        f'format = 1\n[family.dial]\ntemplate = "ZZ{template}"\n'
        + "".join(f"[option.{name}]\nvalues = {list(range(10))}\n" for name in NAMES)
    )
    with running_server("--rules", pack) as address:
        for offset in (123_456_789_098, 999_999_999_997):
            asked = {"family": "locks", "offset": offset, "limit": 3}
            page = httpx.get(f"{address}/api/v1/variants", params=asked, trust_env=False).json()
            assert page["count"] == 10**12
            assert [v["code"] for v in page["variants"]] == [f"ZZ{offset + n}" for n in range(3)]
