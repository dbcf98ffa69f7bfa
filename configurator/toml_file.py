"""TOML files read into attrs records, with the file and line of every mistake."""

import math
import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args, get_origin

import attrs
from cattrs import BaseConverter

from configurator.errors import ConfiguratorError, in_words, quoted, unknown
from configurator.files import read_text

FORMAT = 1
"""The newest version of the file formats that this release reads."""

Keys = tuple[str | int, ...]
_Record = TypeVar("_Record")
_KINDS = {
    str: "text in quotes",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
    tuple: "a list",
    dict: "a table",
}


class _Mistake(Exception):
    """Gathers its keys on the way out of the nested structure."""

    def __init__(self, message: str, *keys: str | int) -> None:
        self.message = message
        self.keys: Keys = keys


@attrs.frozen(eq=False)
class Place:
    """Somewhere in a TOML file. ``place / "rule" / 2`` goes deeper."""

    path: Path
    text: str = attrs.field(repr=False)
    keys: Keys = ()

    def __truediv__(self, key: str | int) -> "Place":
        return Place(self.path, self.text, (*self.keys, key))

    def __str__(self) -> str:
        return f"{self.path}, line {_line_of(self.text, self.keys)}"

    def error(self, cause: object) -> ConfiguratorError:
        return ConfiguratorError(f"{self}: {cause}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Prefix this place to any error of the block."""
        try:
            yield
        except ConfiguratorError as error:
            raise self.error(error) from None


def load_toml(
    path: Path, record: type[_Record], *, versioned: bool = True
) -> tuple[_Record, Place]:
    """Read a file into ``record``. A versioned file starts with ``format = 1``."""
    place = Place(path, read_text(path))
    try:
        data = tomllib.loads(place.text)
    except RecursionError:
        raise place.error("The file is nested too deep.") from None
    except ValueError as error:
        found = re.fullmatch(r"(.*) \(at (?:line (\d+).*|end of document)\)", str(error), re.S)
        line = found[2] if found and found[2] else place.text.rstrip().count("\n") + 1
        cause = found[1] if found else error
        raise ConfiguratorError(f"{path}, line {line}: This is not valid TOML: {cause}.") from None
    if versioned:
        _check_format(data.pop("format", None), place / "format")
    return structure(data, record, place), place


def structure(data: object, record: type[_Record], place: Place) -> _Record:
    """Turn the TOML data found at ``place`` into ``record``, refusing unknown keys."""
    try:
        return _converter.structure(data, record)
    except _Mistake as mistake:
        name = next((key for key in reversed(mistake.keys) if isinstance(key, str)), "It")
        where = attrs.evolve(place, keys=place.keys + mistake.keys)
        raise where.error(mistake.message.replace("\0", quoted(name))) from None


def _check_format(version: object, place: Place) -> None:
    if type(version) is not int or version < 1:
        raise place.error(f"The file must start with 'format = {FORMAT}'.")
    if version > FORMAT:
        raise place.error(
            f"Format {version} is newer than this release reads ({FORMAT}). "
            "Upgrade the configurator."
        )


def _line_of(text: str, keys: Keys) -> int:
    """tomllib keeps no positions, so bisect for the shortest start of the file that has the key."""
    lines = text.split("\n")

    def depth_reached(count: int) -> tuple[int, int]:
        # A cut inside a value of several lines does not parse: go on to that value's end.
        for end in range(count, len(lines) + 1):
            try:
                node: Any = tomllib.loads("\n".join(lines[:end]))
            except tomllib.TOMLDecodeError:
                continue
            for depth, key in enumerate(keys):
                try:
                    node = node[key]
                except (LookupError, TypeError):
                    return depth, end
            return len(keys), end
        return 0, count

    wanted = depth_reached(len(lines))[0]
    low, high = 1, len(lines)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if depth_reached(middle)[0] >= wanted else (middle + 1, high)
    return low


def _inside(key: str | int, value: object, kind: Any) -> Any:
    try:
        return _converter.structure(value, kind)
    except _Mistake as mistake:
        mistake.keys = (key, *mistake.keys)
        raise


def _fits(value: object, kind: Any) -> bool:
    kind = get_origin(kind) or kind
    if kind is float:
        return type(value) is int or (isinstance(value, float) and math.isfinite(value))
    if attrs.has(kind):
        return isinstance(value, dict)
    return type(value) is {tuple: list, Literal: str}.get(kind, kind)


def _structure_any(value: Any, kind: Any) -> Any:
    """TOML is typed already, so nothing is coerced: ``"5"`` is no number."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Literal:
        if value not in arguments:
            raise _Mistake(f"\0 is {quoted(value)}, but must be {in_words(arguments, 'or')}.")
        return value
    is_union = bool(arguments) and origin not in _KINDS
    kinds = [k for k in arguments if k is not type(None)] if is_union else [kind]
    fitting = next((k for k in kinds if _fits(value, k)), None)
    if fitting is None:
        wanted = dict.fromkeys(_KINDS.get(get_origin(k) or k, "a table") for k in kinds)
        raise _Mistake(f"\0 must be {in_words(wanted, 'or')}.")
    if is_union:
        return _converter.structure(value, fitting)
    if origin is dict:
        return {key: _inside(key, item, arguments[1]) for key, item in value.items()}
    if origin in (list, tuple):
        return origin(_inside(index, item, arguments[0]) for index, item in enumerate(value))
    return value


def _record_hook(record: Any) -> Callable[[Any, Any], Any]:
    """Interpreted, since generating a hook for each record would slow every start."""
    fields = {field.name.rstrip("_"): field for field in attrs.fields(record)}
    required = [key for key, field in fields.items() if field.default is attrs.NOTHING]

    def hook(table: Any, _: Any) -> Any:
        if not isinstance(table, dict):
            raise _Mistake("\0 must be a table.")
        for key in table:
            if key not in fields:
                raise _Mistake(str(unknown("key", key, fields)), key)
        for key in required:
            if key not in table:
                raise _Mistake(f"The key '{key}' is missing.")
        return record(**{fields[k].name: _inside(k, v, fields[k].type) for k, v in table.items()})

    return hook


_converter = BaseConverter()
_converter.register_structure_hook_func(lambda kind: kind is not Any, _structure_any)
_converter.register_structure_hook_factory(attrs.has, _record_hook)
for _primitive in (str, int, float, bool):
    _converter.register_structure_hook(_primitive, _structure_any)
