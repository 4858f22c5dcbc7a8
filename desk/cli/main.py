"""The `astadesk` command: where errors become sentences and exit statuses."""

import codecs
import contextlib
import io
import logging
import re
import sys
from argparse import ArgumentError, ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from desk.cli import window
from desk.cli.arguments import build_parser
from desk.cli.handlers import handler_for
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.settings import languages
from desk.settings.home import Home

REFUSED, UNREADABLE, INTERRUPTED = 1, 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    return _run(argv, has_console=True)


def window_main(argv: Sequence[str] | None = None) -> int:
    """The entry point for an icon, which has no console. Its output goes to a box and the log."""
    argv = sys.argv[1:] if argv is None else argv
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        try:
            if not (status := _run(argv, has_console=False)):
                return 0
        except SystemExit as leaving:  # the help, the version, or a wrong call
            status = UNREADABLE if leaving.code else 0
        except Exception as error:
            status = _fail_unexpectedly(error)
        text = said.getvalue().strip()
        if status:
            _log_failure(argv, text)
        if text and not any(word.startswith("--screenshot") for word in argv):  # nobody is there
            window.show_box(text)
    return status


def _log_failure(argv: Sequence[str], text: str) -> None:
    with contextlib.suppress(OSError):
        _early_home(argv).start_log()
    logging.getLogger(__name__).error("The window could not start: %s", text)


def _plain_signs(error: UnicodeError) -> tuple[str, int]:
    """Spells out the characters that an old console, or a pipe on Windows, cannot carry."""
    assert isinstance(error, UnicodeEncodeError)
    signs = {"→": "->", "←": "<-", "€": "EUR", "…": "..."}
    return "".join(signs.get(one, "?") for one in error.object[error.start : error.end]), error.end


def _run(argv: Sequence[str] | None, *, has_console: bool) -> int:
    codecs.register_error("plain signs", _plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain signs")
    # Until a command opens the log file, nothing is to be logged to the terminal.
    logging.getLogger().addHandler(logging.NullHandler())
    logging.captureWarnings(True)  # a library's deprecation notice is for the log, not the user
    argv = _with_negative_values(sys.argv[1:] if argv is None else argv)
    languages.use(_early_home(argv).language())
    options = build_parser().parse_args(argv, Namespace(has_console=has_console))
    try:
        status = handler_for(options.command)(options)
        sys.stdout.flush()
        return status or 0
    except Refused as error:
        return _fail(str(error), REFUSED)
    except Unreadable as error:
        return _fail(str(error), UNREADABLE)
    except BrokenPipeError:
        with contextlib.suppress(OSError):
            sys.stdout.close()
        return 0
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}." if error.filename else str(error), 2)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        return _fail_unexpectedly(error)


def _fail_unexpectedly(error: Exception) -> int:
    logging.getLogger(__name__).error("Unexpected error", exc_info=error)
    return _fail(tr("Unexpected error: {error}", error=repr(error)), UNREADABLE)


def _with_negative_values(argv: Sequence[str]) -> list[str]:
    """Joins a value such as -0,478 to its option with `=`, or argparse takes it for an option."""
    joined: list[str] = []
    for word in argv:
        is_negative = re.fullmatch(r"-\d*[.,]?\d+ ?%?", word)
        if is_negative and joined and re.fullmatch(r"--[a-z-]+", joined[-1]):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _early_home(argv: Sequence[str]) -> Home:
    """The data folder, found before the other arguments so that the help is in its language."""
    early = ArgumentParser(add_help=False, exit_on_error=False, allow_abbrev=False)
    early.add_argument("--home", type=Path)
    try:
        return Home.even_if_misnamed(early.parse_known_args(argv)[0].home)
    except ArgumentError:
        return Home.even_if_misnamed(None)  # the command itself will say what is wrong


def _fail(sentence: str, status: int) -> int:
    print(sentence, file=sys.stderr)
    return status
