"""The page's files. They are looked up in a list, so that no request can name a path."""

from functools import cache
from pathlib import Path

from litestar import Response, get
from litestar.exceptions import NotFoundException
from litestar.params import FromPath

_FOLDER = Path(__file__).parent.parent / "static"
# Not from mimetypes, which on Windows goes by the registry.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


@cache
def _files() -> dict[str, Path]:
    return {path.name: path for path in _FOLDER.iterdir() if path.suffix in _TYPES}


def _asset(name: str) -> Response[bytes]:
    if path := _files().get(name):
        return Response(path.read_bytes(), media_type=_TYPES[path.suffix])
    raise NotFoundException


@get("/", opt={"ignores_query": True})
async def index() -> Response[bytes]:
    return _asset("index.html")


@get("/static/{name:str}")
async def static(name: FromPath[str]) -> Response[bytes]:
    return _asset(name)


ROUTES = [index, static]
