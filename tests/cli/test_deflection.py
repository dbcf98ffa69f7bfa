import json

import pytest


def test_a_shaft_code_gives_the_diameter(cli):
    done = cli("deflection", "SF20-500L", "--span", "0.5m", "--load", "10kgf", "--json")
    expected = 2.021e-5 * 10 * 500**3 / 20**4
    assert json.loads(done.stdout)["load_deflection_mm"] == pytest.approx(expected, rel=1e-3)


def test_too_steep_a_shaft_is_said(cli):
    done = cli("deflection", "--diameter", 12, "--span", 1000, "--load", 200, "--units", "inch")
    assert done.returncode == 0
    assert "BEYOND the 0.5°" in done.stdout and "39.37 in" in done.stdout
