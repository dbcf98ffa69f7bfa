import shutil

import pytest

from tests.web.serving import EXAMPLES, running_server


@pytest.fixture(scope="session")
def uploads(tmp_path_factory):
    return tmp_path_factory.mktemp("uploads")


@pytest.fixture(scope="session")
def address(uploads):
    """A server with the shipped packs and a user's pack of pneumatic cylinders."""
    pytest.importorskip("litestar")
    rules = ("--rules", EXAMPLES / "cylinders")
    with running_server(*rules, "--allow-host", "parts.test", temporary=uploads) as address:
        yield address


@pytest.fixture
def api(address):
    httpx = pytest.importorskip("httpx")
    with httpx.Client(base_url=f"{address}/api/v1", timeout=60, trust_env=False) as client:
        yield client


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not on PATH.")
    playwright.expect.set_options(timeout=30_000)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, address):
    """Fails the test on a script error, a breach of the content policy, or a foreign request."""
    context = browser.new_context(base_url=address)
    page, complaints = context.new_page(), []
    page.on("pageerror", complaints.append)
    page.on("console", lambda line: "Security Policy" in line.text and complaints.append(line))
    page.on("request", lambda sent: sent.url.startswith(address) or complaints.append(sent))
    yield page
    context.close()
    assert complaints == []
