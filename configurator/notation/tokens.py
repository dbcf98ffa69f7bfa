"""Splits a code into tokens as Lark's contextual lexer would, remembering the parser's steps.

Codes pass through few parser states, so asking Lark once for each step, and from then on looking
it up, is several times quicker than parsing every code afresh.
"""

import re
from typing import NamedTuple

from lark import Lark, Token, UnexpectedToken
from lark.lexer import TerminalDef

_MOST_STATES = 20_000


class Scan(NamedTuple):
    """The tokens of a spelling up to ``position``, where it ends or cannot be read on."""

    types: tuple[str, ...]
    matches: list[re.Match[str]]
    position: int
    path: tuple[str, ...]
    """Terminals that lead to the same parser state."""


class _Lexer(NamedTuple):
    pattern: re.Pattern[str]
    keywords: dict[str, str]
    """A literal terminal wins over a regular expression that matches the same text."""


class _State(NamedTuple):
    path: tuple[str, ...]
    lexer: _Lexer
    following: dict[str, "_State | None"]


class Tokenizer:
    def __init__(self, parser: Lark) -> None:
        self._parser = parser
        self._terminals = {terminal.name: terminal for terminal in parser.terminals}
        self._ignored = frozenset(parser.lexer_conf.ignore)
        self._states: dict[tuple[int, ...], _State] = {}
        self._lexers: dict[frozenset[str], _Lexer] = {}
        self._start = self._state(())

    def scan(self, spelling: str) -> Scan:
        state, position, end = self._start, 0, len(spelling)
        types, matches = [], []
        while state and position < end:
            _, (pattern, keywords), following = state
            match = pattern.match(spelling, position)
            if match is None:
                break
            name = match.lastgroup or ""
            if keywords:
                name = keywords.get(match[0], name)
            if name not in self._ignored:
                after = following.get(name) or self._after(state, name)
                if after is None:
                    break
                state = after
                types.append(name)
                matches.append(match)
            position = match.end()
        return Scan(tuple(types), matches, position, state.path if state else ())

    def expected(self, path: tuple[str, ...]) -> list[TerminalDef]:
        """The terminals that can follow a path, in the order in which they are tried."""
        state = self._state(path)
        names = state.lexer.pattern.groupindex if state else ()
        terminals = (
            name for name in names if name in self._terminals and name not in self._ignored
        )
        return [self._terminals[name] for name in terminals if state and self._after(state, name)]

    def _after(self, state: _State, name: str) -> _State | None:
        if name not in state.following:
            state.following[name] = self._state((*state.path, name))
        return state.following[name]

    def _state(self, path: tuple[str, ...]) -> _State | None:
        parser = self._parser.parse_interactive("")
        try:
            for name in path:
                parser.feed_token(Token(name, ""))
        except UnexpectedToken:
            return None
        stack = tuple(parser.parser_state.state_stack)
        if stack not in self._states:
            if len(self._states) > _MOST_STATES:  # Only a recursive grammar has so many.
                for state in self._states.values():
                    state.following.clear()
                self._states.clear()
            choices = parser.choices()  # type: ignore[no-untyped-call]
            names = frozenset(name for name in choices if name in self._terminals) | self._ignored
            self._states[stack] = _State(path, self._lexers.get(names) or self._lexer(names), {})
        return self._states[stack]

    def _lexer(self, names: frozenset[str]) -> _Lexer:
        terminals = sorted(
            (self._terminals[name] for name in names),
            key=lambda t: (-t.priority, -t.pattern.max_width, -len(t.pattern.value), t.name),
        )
        source = "|".join(f"(?P<{t.name}>{t.pattern.to_regexp()})" for t in terminals)
        pattern = re.compile(source or r"[^\s\S]", re.IGNORECASE)
        keywords = {}
        for literal in (t for t in terminals if t.pattern.type == "str"):
            text = literal.pattern.value.upper()
            first = pattern.match(text)
            winner = self._terminals[first.lastgroup or ""] if first else literal
            if winner.pattern.type == "re" and winner.priority == literal.priority:
                keywords[text] = literal.name
        self._lexers[names] = _Lexer(pattern, keywords)
        return self._lexers[names]
