"""The error that users see, and the wording that its messages share."""

from collections.abc import Iterable

_LONGEST_QUOTE = 60


class ConfiguratorError(ValueError):
    """Unusable input. The message names the cause and the place, and is fit to show as it is."""


def printable(text: str) -> str:
    """Replace what a terminal would obey or choke on, one character for one."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def quoted(text: object) -> str:
    """A user's text, made safe and short enough for a message."""
    shown = str(text)
    if len(shown) > _LONGEST_QUOTE:
        shown = shown[:_LONGEST_QUOTE] + "..."
    return f"'{printable(shown)}'"


def in_words(items: Iterable[object], last: str = "and") -> str:
    """``a, b and c``."""
    words = [str(item) for item in items]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def unknown(what: str, given: object, choices: Iterable[object]) -> ConfiguratorError:
    """The error for a name that is not among the choices, which it lists."""
    listed = ", ".join(printable(str(choice)) for choice in choices)
    advice = f"Choose from: {listed}." if listed else "There are none."
    return ConfiguratorError(f"Unknown {what} {quoted(given)}. {advice}")


def missing_extra(extra: str, purpose: str) -> ConfiguratorError:
    """The error for an optional dependency that is not installed."""
    return ConfiguratorError(
        f"{purpose} needs the '{extra}' extra. "
        f'In the project\'s folder, run: python -m pip install ".[{extra}]"'
    )
