import json


def test_thomsons_example_in_inches(cli):
    assert (
        "0.0001 in preload to 0.0018 in clearance"
        in cli("fit", "SUPER 20", "--units", "inch").stdout
    )


def test_json(cli):
    record = json.loads(cli("fit", "LMES20UU", "--shaft", "g6", "--housing", "H6", "--json").stdout)
    (only,) = record["fits"]
    assert (only["clearance_min_mm"], only["clearance_max_mm"]) == (0.008, 0.045)
