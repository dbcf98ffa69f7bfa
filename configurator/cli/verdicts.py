"""A verdict in words, for the terminal."""

import sys
import unicodedata

import typer

from configurator.errors import printable
from configurator.model import Finding, Verdict
from configurator.notation.normalize import MOST_CHARACTERS

_COLORS = {"valid": "green", "unconfirmed": "yellow", "invalid": "red", "unrecognized": "red"}


def fails(verdict: Verdict, *, strict: bool = False) -> bool:
    return verdict.status != "valid" and (strict or verdict.status != "unconfirmed")


def print_verdict(verdict: Verdict) -> None:
    status = verdict.status
    shown = typer.style(status, fg=_COLORS[status], bold=True) if sys.stdout.isatty() else status
    typed = printable(verdict.input.replace("\t", " "))
    if len(typed) > MOST_CHARACTERS:
        typed = typed[:40] + "..."
    whose = f" ({verdict.vendor}{', assumed' * verdict.vendor_assumed})" if verdict.vendor else ""
    print(f"{verdict.code or typed.strip() or '(empty)'}: {shown}{whose}")
    if verdict.description:
        print(f"  {verdict.description}")
    for finding in verdict.findings:
        _print_finding(finding, typed)
    if status != "valid":
        for code, change in verdict.suggestion_changes.items():
            print(f"  Try {code} ({change})")
        better = [a for a in verdict.alternatives if a.status not in (status, "invalid")]
        if better:
            print(f"  Other vendors: {', '.join(f'{a.status} at {a.vendor}' for a in better)}")


def _print_finding(finding: Finding, typed: str) -> None:
    if finding.span:
        start, end = finding.span
        print(f"    {typed}")
        print(f"    {' ' * _width(typed[:start])}{'^' * max(_width(typed[start:end]), 1)}")
    print(f"    {finding.message}")
    if finding.rule not in ("input", "notation"):
        source = f"; {finding.source}" if finding.source else ""
        print(f"    [{finding.severity}: {finding.rule}{source}]")


def _width(text: str) -> int:
    """In terminal cells: full-width letters take two."""
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))
