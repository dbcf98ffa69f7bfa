"""The command line: read arguments, call the layers below, present the result."""

import gc
import io
import os
import signal
import sys
from importlib import import_module

import typer

from configurator.errors import ConfiguratorError

# Each is a module here with a `command`: a function, or a Typer of subcommands.
COMMANDS = (
    "validate",
    "explain",
    "variants",
    "options",
    "enrich",
    "life",
    "select",
    "fit",
    "deflection",
    "equivalents",
    "rules",
    "serve",
)


def build_app(names: tuple[str, ...] = COMMANDS) -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_root)
    for name in names:
        command = import_module(f"{__name__}.{name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    return app


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(version("bushing-configurator"))
        raise typer.Exit


def _root(
    version: bool = typer.Option(
        False, "--version", callback=_show_version, is_eager=True, help="Show the version."
    ),
) -> None:
    """Validate, list and enrich the order codes of linear ball bushings, shafts and supports."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # Long runs keep many small records and make few cycles, so frequent collections only cost.
    gc.set_threshold(1_000_000)
    # Leaving by an exception lets temporary files be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        try:
            _run(sys.argv[1:])
        finally:
            sys.stdout.flush()
    except ConfiguratorError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    except (BrokenPipeError, SystemExit) as error:
        # Typer turns a closed pipe into exit status 1, which here means an invalid code.
        if BrokenPipeError not in (type(error), type(error.__context__)):
            raise
        _discard_output()
    except OSError as error:
        print(f"Error: {error.filename or 'Output'}: {error.strerror or error}.", file=sys.stderr)
        _discard_output()
        sys.exit(2)
    finally:
        gc.freeze()  # Else the exit takes apart every remembered code, one by one.


def _run(arguments: list[str]) -> None:
    """Loads only the command that was asked for, which keeps the start quick."""
    asked = tuple(name for name in arguments[:1] if name in COMMANDS)
    flags = {argument for argument in arguments if argument.startswith("-")}
    if asked == ("validate",) and flags <= {"--json", "--strict"}:
        # Typer would import pydantic to convert these strings, which takes longer than the check.
        from configurator.cli.validate import command

        codes = [argument for argument in arguments[1:] if argument not in flags]
        command(codes, strict="--strict" in flags, as_json="--json" in flags)
    else:
        build_app(asked or COMMANDS)(prog_name="configurator")


def _discard_output() -> None:
    """Python flushes once more at exit, and would complain again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
