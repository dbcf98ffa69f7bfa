"""A PostgreSQL of our own on loopback, for tests and benchmarks."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

PASSWORD = "s3cret-Pw"


def programs():
    """The folder of the server's programs, or None."""
    found = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    return next((Path(path).resolve().parent for path in reversed(found) if path), None)


@contextmanager
def postgres():
    """Yields the URL of an empty database."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with TemporaryDirectory() as folder:
        user = {}
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # The server refuses to run as root.
            shutil.chown(folder, "nobody")
            user = {"user": "nobody"}
        data, password = Path(folder, "data"), Path(folder, "password")
        password.write_text(PASSWORD)
        password.chmod(0o644)

        def run(program, *arguments):
            command = [programs() / program, "-D", data, *arguments]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=folder, **user)

        run("initdb", "-U", "steward", "-A", "scram-sha-256", "--pwfile", password,
            "-E", "UTF8", "--locale", "C", "--no-sync")  # fmt: skip
        with (data / "postgresql.conf").open("a") as settings:
            settings.write(f"listen_addresses = '127.0.0.1'\nport = {port}\n")
            settings.write("unix_socket_directories = ''\n")
        run("pg_ctl", "start", "-w", "-l", Path(folder, "log"))
        try:
            yield f"postgresql://steward:{PASSWORD}@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "stop", "-w", "-m", "immediate")
