"""The command line. Each command is a module with `add_arguments(parser)` and `run(arguments) -> exit code`."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from edictor.errors import EdictorError
from edictor.files import describe
from edictor.i18n import N_, _
from edictor.version import VERSION

COMMANDS = {
    "convert": N_("turn any readable format into an E-Dictor document"),
    "normalize": N_("edit the spelling automatically"),
    "tag": N_("tag parts of speech"),
    "export": N_("write a document in another format"),
    "train": N_("train or adapt a tagging model"),
    "evaluate": N_("score a tagging model on tagged text"),
    "search": N_("list a form or tag in its contexts"),
    "rules": N_("apply correction rules or a dependency grammar"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, _("{command}: {cause} (see {command} --help)", command=self.prog, cause=message) + "\n")


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # Windows defaults to a code page
    try:
        return _run_command(words[0], words[1:]) if words and words[0] in COMMANDS else _open_window(words)
    except EdictorError as error:
        print(error, file=sys.stderr)
        return 1
    except OSError as error:
        if error.errno in (errno.EPIPE, errno.EINVAL) and not error.filename:  # Windows says EINVAL
            # The reader (`head`, say) has seen enough; without this, Python complains as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        print(EdictorError(describe(error) + ".", error.filename), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _run_command(name: str, words: list[str]) -> int:
    command = import_module(f"edictor.cli.{name}")  # on demand, so that each command starts fast
    parser = _Parser(prog=f"edictor {name}", description=_(COMMANDS[name]), allow_abbrev=False)
    command.add_arguments(parser)
    return int(command.run(parser.parse_intermixed_args(words)))


def _open_window(words: list[str]) -> int:
    listing = "\n".join(f"  {name:<11}{_(summary)}" for name, summary in COMMANDS.items())
    parser = _Parser(
        prog="edictor",
        usage="edictor [FILE] | edictor COMMAND ...",
        description=_("With no command, E-Dictor opens its window."),
        epilog=_("commands (each has its own --help):") + "\n" + listing,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help=_("a document to open"))
    parser.add_argument("--version", action="version", version=f"E-Dictor {VERSION}")
    file = parser.parse_args(words).file
    if file is not None and not file.exists():
        raise EdictorError(_("there is no such file or command (see edictor --help)."), file)
    from edictor.gui.launch import launch

    return launch(file)
