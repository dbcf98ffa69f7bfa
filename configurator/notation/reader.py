"""Reads a normalized code into a family and its options, by a vendor's grammar."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from lark import Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken
from lark.grammar import Terminal

from configurator.errors import in_words
from configurator.grammar_file import grammar_error, load_grammar
from configurator.model import Span
from configurator.notation.normalize import squeeze
from configurator.notation.template import UNLISTED_MARK
from configurator.option import Option

_LITERALS = re.compile(r"(?:\(\?:)?([\w|]+)\)?")


class Reading(NamedTuple):
    family: str
    options: dict[str, str | int]
    """A value that is not listed is kept as it was written."""
    tokens: list[Token]
    all_listed: bool


class Stop(NamedTuple):
    """Where reading stopped, and what could stand there."""

    position: int
    expected: list[str]


class _Field(NamedTuple):
    option: Option
    spellings: dict[str, str]


class Reader:
    """A rule named like a family reads that family; a terminal named like an option, its value.

    A terminal's name may also end in the option's name, as UNIT_LENGTH does in ``length``.
    """

    def __init__(self, grammar: Path, families: Mapping[str, Sequence[Option]]) -> None:
        self.grammar = grammar
        self.parser = load_grammar(grammar, ignore_case=True)
        self._families = {name.replace("-", "_"): name for name in families}
        terminals = [terminal.name for terminal in self.parser.terminals]
        self._fields = {name: _fields(options, terminals) for name, options in families.items()}
        self._blanks: dict[str, dict[str, str | int]] = {
            name: {option.name: option.blank or "" for option in options}
            for name, options in families.items()
        }
        self._required = {
            name: [option for option in options if option.blank is None]
            for name, options in families.items()
        }
        self._check(families)

    def read(self, spelling: str) -> Reading | None:
        if not self.opens(spelling):
            return None
        try:
            tree = self.parser.parse(spelling)
        except UnexpectedInput:
            return None
        family, tokens = self._family_of(tree), list(_tokens(tree))
        if family is None:
            return None
        fields, written = self._fields[family], dict[str, tuple[_Field, str]]()
        for token in tokens:
            if field := fields.get(token.type):
                # A field that is written twice becomes one value, which is not listed.
                before = written.get(field.option.name)
                written[field.option.name] = field, before[1] + token if before else token.value
        options, all_listed = self._blanks[family].copy(), True
        for name, (field, text) in written.items():
            value = options[name] = field.spellings.get(text) or _unusual_value(field, text)
            all_listed = all_listed and field.option.lists(value)
        for option in self._required[family]:
            if option.name not in written:
                all_listed = False
                del options[option.name]
        return Reading(family, options, tokens, all_listed)

    def spans(self, reading: Reading) -> dict[str, Span]:
        """Where in the spelling each option is written."""
        spans: dict[str, Span] = {}
        for token in reading.tokens:
            if field := self._fields[reading.family].get(token.type):
                start, end = token.start_pos or 0, token.end_pos or 0
                spans[field.option.name] = spans.get(field.option.name, (start, end))[0], end
        return spans

    def stop(self, spelling: str) -> Stop:
        """For a spelling that this grammar does not read."""
        position, terminals = 0, self._first_terminals
        if self.opens(spelling):
            try:
                self.parser.parse(spelling)
            except UnexpectedCharacters as error:
                position, terminals = error.pos_in_stream or 0, sorted(error.allowed)
            except UnexpectedToken as error:
                at_end = error.token.type == "$END"
                position = len(spelling) if at_end else error.token.start_pos or 0
                terminals = sorted(error.expected)
        words = [word for name in terminals for word in self._in_words(name)]
        return Stop(position, list(dict.fromkeys(words)))

    @cached_property
    def _first_terminals(self) -> list[str]:
        first = self.parser.parse_interactive("").choices()  # type: ignore[no-untyped-call]
        return sorted(name for name in first if name.isupper())

    @cached_property
    def openings(self) -> list[str]:
        """The regular expressions that a code can start with, the longest first."""
        known = (name for name in self._first_terminals if name != "$END")
        patterns = [self.parser.get_terminal(name).pattern for name in known]
        patterns.sort(key=lambda pattern: -pattern.max_width)
        return [f"(?:{pattern.to_regexp()})" for pattern in patterns]

    @cached_property
    def opens(self) -> Callable[[str], object]:
        """Turns most foreign codes away for a fraction of the cost of a failed parse."""
        return re.compile("|".join(self.openings), re.IGNORECASE).match

    def _in_words(self, terminal: str) -> list[str]:
        if terminal in ("$END", "<END-OF-FILE>", *self.parser.lexer_conf.ignore):
            return []
        pattern = self.parser.get_terminal(terminal).pattern
        if pattern.type == "str":
            return [pattern.value]
        if literals := _LITERALS.fullmatch(pattern.value):
            return sorted(literals[1].split("|"))
        options = (
            fields[terminal].option for fields in self._fields.values() if terminal in fields
        )
        return [f"the {option.label.lower()}" for option in options][:1]

    def _family_of(self, tree: Tree[Token] | Token) -> str | None:
        if len(self._families) == 1:
            return next(iter(self._families.values()))
        if not isinstance(tree, Tree):
            return None
        if tree.data in self._families:
            return self._families[tree.data]
        return next(filter(None, map(self._family_of, tree.children)), None)

    def _check(self, families: Mapping[str, Sequence[Option]]) -> None:
        """A misspelled name would silently drop a field."""
        rules = self.parser.rules
        named = {str(name) for rule in rules for name in (rule.origin.name, rule.alias)}
        for rule_name, family in self._families.items():
            if len(families) > 1 and rule_name not in named:
                cause = f"No rule '{rule_name}' reads the family '{family}'."
                raise grammar_error(self.grammar, "start", cause)
        carried = {terminal for fields in self._fields.values() for terminal in fields}
        for symbol in (symbol for rule in rules for symbol in rule.expansion if symbol.is_term):
            dropped = isinstance(symbol, Terminal) and symbol.filter_out
            if not (dropped or symbol.name.startswith("_") or symbol.name in carried):
                names = {option.name.upper() for options in families.values() for option in options}
                cause = (
                    f"The terminal {symbol.name} names no option. Call it "
                    f"{in_words(sorted(names), 'or')}, or start it with _ if it carries no value."
                )
                raise grammar_error(self.grammar, symbol.name, cause)
        for family, options in families.items():
            read = {field.option.name for field in self._fields[family].values()}
            for option in options:
                if option.name not in read:
                    cause = f"No terminal {option.name.upper()} reads the option '{option.name}'."
                    raise grammar_error(self.grammar, family.replace("-", "_"), cause)


def _fields(options: Sequence[Option], terminals: Sequence[str]) -> dict[str, _Field]:
    fields = {}
    for option in sorted(options, key=lambda option: len(option.name)):
        spellings = {squeeze(also): value.name for value in option.values for also in value.also}
        spellings |= {squeeze(value.code): value.name for value in reversed(option.values)}
        ending = f"_{option.name.upper()}"
        for terminal in terminals:
            if f"_{terminal}".endswith(ending) and not terminal.startswith("_"):
                fields[terminal] = _Field(option, spellings)
    return fields


def _tokens(tree: Tree[Token] | Token) -> Iterator[Token]:
    for child in tree.children if isinstance(tree, Tree) else [tree]:
        if isinstance(child, Token):
            yield child
        else:
            yield from _tokens(child)


def _unusual_value(field: _Field, written: str) -> str | int:
    text = written.replace("-", "")
    if field.option.numbers:
        return int(text) if text.isascii() and text.isdigit() else text
    unpadded = text[1:] if text.startswith("0") and len(text) > 1 else text
    listed = field.spellings.get(text) or field.spellings.get(unpadded)
    return listed or (UNLISTED_MARK + text if text in field.option.by_name else text)
