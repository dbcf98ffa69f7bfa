"""A real server on a free loopback port, for the tests and the benchmark."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


@contextmanager
def running_server(*arguments, temporary=None):
    """Yields its address. ``temporary`` is the folder for its uploads."""
    command = [sys.executable, "-m", "configurator", "serve", "--port", "0", *map(str, arguments)]
    folders = dict.fromkeys(["TMPDIR", "TEMP"], str(temporary)) if temporary else {}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env=os.environ | folders
    ) as process:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
        finally:
            process.terminate()
