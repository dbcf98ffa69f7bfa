import os
import subprocess
import sys

import pytest

from configurator.files import replacing

WRITE_AND_WAIT = """
import pathlib, sys
from configurator.files import replacing
with replacing(pathlib.Path(sys.argv[1])) as temporary:
    temporary.write_text("half")
    print(flush=True)
    input()
"""


def has_unnamed_files(folder):
    try:
        os.close(os.open(folder, os.O_TMPFILE | os.O_RDWR))
    except (AttributeError, OSError):
        return False
    return True


def test_a_kill_leaves_the_old_file_and_nothing_else(tmp_path):
    target = tmp_path / "out.csv"
    target.write_text("old")
    command = [sys.executable, "-c", WRITE_AND_WAIT, target]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        writer.stdout.readline()
        writer.kill()
    assert target.read_text() == "old"
    assert len(list(tmp_path.iterdir())) == (1 if has_unnamed_files(tmp_path) else 2)


@pytest.mark.parametrize("platform", [sys.platform, "another"])
def test_a_file_is_replaced_only_by_a_whole_one(tmp_path, monkeypatch, platform):
    monkeypatch.setattr(sys, "platform", platform)
    target = tmp_path / "out.csv"
    with replacing(target) as temporary:
        temporary.write_text("old")
    with pytest.raises(KeyError), replacing(target) as temporary:
        temporary.write_text("half")
        raise KeyError
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.csv", "old")]


def test_more_import_files_than_can_be_open_at_once(tmp_path):
    pytest.importorskip("resource")
    script = (
        "import resource, sys, configurator; resource.setrlimit(resource.RLIMIT_NOFILE, (64, 64)); "
        "configurator.export_variants('samick.case-unit', output=sys.argv[1], erp='tryton')"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "items.csv"], check=True)
    assert len(list(tmp_path.iterdir())) > 64
