import csv
import json
import subprocess
import sys

import pytest

from tests.support.cases import EXAMPLES


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["LM8UU"], 0),
        (["LMEH20UU"], 0),
        (["LMEH20UU", "--strict"], 1),
        (["LM8UU", "LM7UU"], 1),
        (["608ZZ"], 1),
        (["LME20UUAJ", "--waive", "samick.aj-asian-only"], 0),
        (["LME20UUAJ", "--vendor", "slb"], 0),
    ],
)
def test_exit_status(cli, arguments, status):
    assert cli("validate", *arguments).returncode == status


def test_the_caret_stands_under_full_width_letters_too(cli):
    lines = cli("validate", "ＬＭ７ＵＵ").stdout.splitlines()
    assert lines[2:4] == ["    ＬＭ７ＵＵ", "        ^^"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_codes_from_a_file(cli, tmp_path, encoding):
    (tmp_path / "codes.txt").write_bytes('LM8UU\r\n\r\n"LM20UU–OP";\r\n'.encode(encoding))
    result = cli("validate", "--file", "codes.txt", "--json")
    assert [record["code"] for record in records(result)] == ["LM8UU", "LM20UUOP"]


@pytest.mark.parametrize("arguments", [[], ["-"], ["--file", "-"]])
def test_codes_from_standard_input(cli, arguments):
    result = cli("validate", "--json", *arguments, stdin="LM8UU\n" + "X" * 50_000 + "\nKH16\n")
    assert [record["status"] for record in records(result)] == ["valid", "unrecognized", "valid"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["validate"], "There are no codes to check"),
        (["validate", "--file", "missing.txt"], "Cannot read missing.txt: No such file"),
        (["validate", "LM8UU", "--vendor", "acme"], "Choose from: samick, thomson"),
        (["variants", "acme"], "Unknown family 'acme'. Choose from: samick.bushing"),
        (["variants", "slb", "--where", "size >"], "ends too soon"),
        (["variants", "slb", "-o", "list.pdf"], "Unknown output format '.pdf'"),
        (["options", "slb.kh", "size"], "NAME=VALUE"),
        (["enrich", "missing.csv"], "Cannot read missing.csv"),
        (["rules", "list", "--rules", "missing"], "no such folder"),
        (["rules", "diff"], "Give one or two folders"),
    ],
)
def test_unusable_input_gets_one_message(cli, arguments, message):
    result = cli(*arguments)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


def test_control_characters_never_reach_the_terminal(cli):
    assert "\x1b" not in cli("validate", "LM8\x1b[31mUU").stdout


def test_a_closed_pipe_ends_quietly():
    command = [sys.executable, "-m", "configurator", "variants"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"LM5 ")
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_validate_loads_nothing_heavy():
    script = "import sys, configurator; configurator.validate('LM8UU'); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert "lark" in loaded.stdout.split()
    assert not {"polars", "oxidd", "rich", "rapidfuzz"} & set(loaded.stdout.split())


def test_variants_to_each_output(cli, tmp_path):
    assert cli("variants", "slb.kh", "--count").stdout == "22\n"
    assert cli("variants", "slb.kh", "--limit", 10**30).stdout.count("\n") == 22
    assert cli("variants", "slb.kh", "--count", "--limit", "5").stdout == "5\n"
    printed = records(cli("variants", "slb.kh", "--json"))
    for name in ("list.csv", "list.jsonl", "list.xlsx"):
        assert cli("variants", "slb.kh", "-o", name).returncode == 0
    assert list(map(json.loads, (tmp_path / "list.jsonl").read_text().splitlines())) == printed
    with (tmp_path / "list.csv").open(newline="") as file:
        row = list(csv.DictReader(file))[1]
    assert (row["code"], row["option_seal"], row["dynamic_load_n"]) == ("KH0622PP", "both", "400")
    sheet = pytest.importorskip("openpyxl").load_workbook(tmp_path / "list.xlsx").active
    assert [cell.value for cell in sheet["A"]] == ["code", *(record["code"] for record in printed)]


def test_enrich_writes_beside_the_input_and_fails_only_when_strict(cli, tmp_path):
    (tmp_path / "parts.csv").write_bytes((EXAMPLES / "parts.csv").read_bytes())
    result = cli("enrich", "parts.csv")
    assert (result.returncode, result.stdout.splitlines()[-1]) == (0, "Wrote parts.enriched.csv")
    assert cli("enrich", "parts.csv", "--strict").returncode == 1
    (summary,) = records(cli("enrich", "parts.csv", "--json"))
    assert [member["item"] for member in summary["duplicates"][0]["members"]] == [
        "000101",
        "000103",
    ]


def test_enrich_in_a_pipe_keeps_the_summary_out_of_the_table(cli):
    result = cli("enrich", "-", stdin="Description\nLM8UU\n")
    assert [row["pn_code"] for row in csv.DictReader(result.stdout.splitlines())] == ["LM8UU"]
    assert "1 of 1 rows are parts" in result.stderr


def test_a_contradictory_choice_and_a_failed_check_exit_with_one(cli, tmp_path):
    assert cli("options", "samick.bushing", "standard=E", "size=13").returncode == 1
    (tmp_path / "slb").mkdir()
    rule = 'format = 1\n[[rule]]\nid = "x"\nrequire = "false"\nmessage = "No."'
    (tmp_path / "slb" / "constraints.toml").write_text(rule)
    result = cli("rules", "check", "slb", "--rules", "slb")
    assert (result.returncode, result.stdout.count("[empty-family]")) == (1, 2)
