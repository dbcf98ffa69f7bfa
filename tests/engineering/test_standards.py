import pytest

from configurator.engineering.standards import iso_limits, tolerance_classes
from configurator.errors import ConfiguratorError

# The widths of grades 6 and 7 in micrometers, from Thomson's ISO tolerance charts.
WIDTHS = {10: (9, 15), 18: (11, 18), 30: (13, 21), 50: (16, 25), 80: (19, 30), 120: (22, 35)}


@pytest.mark.parametrize("name", tolerance_classes(hole=True) + tolerance_classes(hole=False))
def test_each_class_is_as_wide_as_its_grade(name):
    for size, widths in WIDTHS.items():
        low, high, _ = iso_limits(name, size)
        assert (high - low) * 1000 == pytest.approx(widths[int(name[-1]) - 6])


def test_a_size_on_a_border_belongs_to_the_range_below():
    assert iso_limits("H7", 30)[:2] == (30, 30.021)
    assert iso_limits("H7", 30.1)[:2] == (30.1, 30.125)


def test_refusals():
    with pytest.raises(ConfiguratorError, match="Choose from: f6, g6"):
        iso_limits("z9", 20)
    with pytest.raises(ConfiguratorError, match="up to 120 mm, not 150 mm"):
        iso_limits("H7", 150)
