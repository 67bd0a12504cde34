"""`edictor search`: a concordance over files and folders."""

import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from edictor.cli import batch
from edictor.document.expressions import KINDS
from edictor.document.query import FIELDS, FORM, Pattern, Query
from edictor.errors import EdictorError
from edictor.formats.searching import Found, documents_in, search_file
from edictor.i18n import _, plural

_WIDTH = 38  # of each context, on a screen


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("query", metavar="QUERY", help=_("a word or phrase; put -- before one that starts with -"))
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help=_("documents, or folders of them"))
    parser.add_argument("--in", dest="field", choices=FIELDS, default=FORM, help=_("what to search (default: form)"))
    parser.add_argument("--level", default="", metavar="orig|CODE", help=_("search one level only (default: all)"))
    parser.add_argument("--regex", action="store_true", help=_("QUERY is a regular expression"))
    parser.add_argument("--part", action="store_true", help=_("match inside words too"))
    parser.add_argument("--ignore-case", action="store_true", help=_("be blind to capitals"))
    parser.add_argument("--ignore-accents", action="store_true", help=_("be blind to accents and cedillas"))


def run(arguments: Namespace) -> int:
    query = Query(
        arguments.query,
        arguments.field,
        arguments.level,
        is_regex=arguments.regex,
        whole_word=not (arguments.part or arguments.regex),
        match_case=not arguments.ignore_case,
        match_accents=not arguments.ignore_accents,
    )
    if not query.text.strip() and query.field not in KINDS:
        raise EdictorError(_("There is nothing to search for."))
    Pattern(query)  # a mistake in it is told once, not for each file
    given = batch.expand(arguments.paths)
    files = list(dict.fromkeys(file for path in given for file in (documents_in(path) if path.is_dir() else [path])))
    if not files:
        raise EdictorError(_("the folder has no {kinds} file.", kinds=".xml"), given[0])
    count = failures = 0
    for result in batch.in_parallel([(file, partial(search_file, file, query)) for file in files]):
        if isinstance(result, EdictorError):
            print(result, file=sys.stderr)
            failures += 1
        else:
            count += len(result)
            sys.stdout.writelines(map(_aligned if sys.stdout.isatty() else _columns, result))
    if sys.stdout.isatty():
        print(plural("{count} match", "{count} matches", count), file=sys.stderr)
    return 1 if failures else 0


def _columns(found: Found) -> str:
    line = found.citation
    return (
        "\t".join((str(found.path), found.place, line.left, line.match, line.right, line.original, line.detail)) + "\n"
    )


def _aligned(found: Found) -> str:
    line = found.citation
    original = f"({line.original}) " if line.original != line.match else ""
    return (
        f"{line.left[-_WIDTH:]:>{_WIDTH}}  {line.match}  {line.right[:_WIDTH]:<{_WIDTH}}"
        f"  {original}{line.detail}  {found.path.name}, {found.place}\n"
    )
