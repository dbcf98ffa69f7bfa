"""Who may ask, how much, and where the server listens."""

import asyncio
import json
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

pytest.importorskip("litestar")

from configurator.web import limits
from configurator.web.guard import Guard
from configurator.web.server import exposure_warning


@pytest.mark.parametrize("host", ["localhost:8000", "LOCALHOST", "[::1]:80", "Parts.test:443"])
def test_known_hosts_pass(api, host):
    assert api.get("/health", headers={"host": host}).json()["status"] == "ok"


@pytest.mark.parametrize(
    "host",
    ["other.test", "localhost.other.test", "other.test@localhost", "localhost:x", "[", "192.0.2.1"],
)
def test_other_hosts_are_refused(api, host):
    answer = api.get("/health", headers={"host": host})
    assert (answer.status_code, answer.json()["field"]) == (400, "Host")


@pytest.mark.parametrize(("host", "passes"), [(b"192.0.2.1:8000", True), (b"other.test", False)])
def test_beyond_loopback_an_address_passes_but_no_strange_name(host, passes):
    reached = []

    async def app(*_):
        reached.append(True)

    async def send(_):
        pass

    scope = {"type": "http", "headers": [(b"host", host)]}
    asyncio.run(Guard(app, any_address=True)(scope, None, send))
    assert bool(reached) == passes


def test_pages_of_other_sites_are_refused(api, address):
    def status(origin):
        return api.post("/validate", json={"codes": []}, headers={"origin": origin}).status_code

    assert [status(address), status("https://parts.test")] == [200, 200]
    assert [status(o) for o in ("https://other.test", "null", "http://localhost:1")] == [403] * 3


@pytest.mark.parametrize("path", ["/", "/static/main.js", "/api/v1/health", "/api/v1/nothing"])
def test_every_answer_has_the_content_policy(api, address, path):
    headers = api.get(address + path).headers
    assert "default-src 'none'; script-src 'self'" in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"


@pytest.mark.parametrize("name", ["..%2Fapp.py", "..%5Capp.py", "app.py"])
def test_only_the_pages_own_files_are_served(api, address, name):
    assert api.get(f"{address}/static/{name}").status_code == 404


@pytest.mark.parametrize(
    ("path", "limit"), [("enrich", limits.UPLOAD_BYTES), ("validate", limits.JSON_BYTES)]
)
def test_too_large_a_body_is_refused_before_it_is_sent(address, path, limit):
    connection = HTTPConnection(urlsplit(address).netloc, timeout=20)
    connection.request("POST", f"/api/v1/{path}", headers={"Content-Length": str(limit + 1)})
    answer = connection.getresponse()
    assert (answer.status, json.load(answer)["field"]) == (413, "body")
    connection.close()


def test_listening_beyond_loopback_warns():
    assert [exposure_warning(address) for address in ("127.0.0.1", "::1")] == [None, None]
    assert "no login" in exposure_warning("0.0.0.0")


def test_a_port_in_use_is_one_message(cli, address):
    result = cli("serve", "--port", urlsplit(address).port)
    assert result.returncode == 2
    assert result.stderr.startswith("Error: Cannot listen on '127.0.0.1'")
    assert "Traceback" not in result.stderr
