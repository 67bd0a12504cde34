"""What the commands that turn files into files share: their arguments, where results go, and using every core."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from glob import glob
from pathlib import Path
from typing import TypeVar

from edictor.errors import EdictorError
from edictor.files import describe, write_atomically
from edictor.i18n import _, language, set_language

# Given an input and the file that its result will be (None for stdout), it returns the result. It may run in
# another process, so it is a module's function or a `functools.partial` of one.
Work = Callable[[Path, Path | None], bytes]
Result = TypeVar("Result")
MAX_WORKERS = 4  # each holds a whole document and perhaps a model


def add_arguments(parser: ArgumentParser, metavar: str = "IN") -> None:
    parser.add_argument("inputs", nargs="+", type=Path, metavar=metavar, help=_("the files to read"))
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=lambda name: None if name == "-" else name,
        help=_("the file to write, or a folder for one result for each input (default: standard output)"),
    )
    parser.add_argument("--overwrite", action="store_true", help=_("allow a result to replace an input"))


def expand(paths: Iterable[Path], suffixes: Collection[str] = ()) -> list[Path]:
    """Fills in wildcards, which Windows leaves to programs. With `suffixes`, a folder stands for such files in it."""
    found: list[Path] = []
    for given in paths:
        is_pattern = any(sign in str(given) for sign in "*?") and not os.path.lexists(given)
        for path in (is_pattern and sorted(map(Path, glob(str(given))))) or [given]:  # noqa: PTH207
            if not suffixes or not path.is_dir():
                found.append(path)
                continue
            inside = (each for each in path.iterdir() if not each.name.startswith("."))
            files = sorted(each for each in inside if each.suffix.lower() in suffixes and each.is_file())
            if not files:
                raise EdictorError(_("the folder has no {kinds} file.", kinds=", ".join(suffixes)), path)
            found += files
    return list(dict.fromkeys(found))


def names_folder(output: str | None, inputs: int) -> bool:
    """Whether `-o` is a folder: one that exists, a name that ends in a slash, or a bare name for several inputs."""
    if not output:
        return False
    path = Path(output)
    return output.endswith(("/", os.sep)) or path.is_dir() or (inputs > 1 and not path.suffix and not path.exists())


def run(
    arguments: Namespace,
    work: Work,
    suffix: str = "",
    *,
    folder_suffixes: Collection[str] = (),
    joinable: bool = False,
) -> int:
    """Does `work` on each input, goes on past bad ones, and returns the exit code.

    In a folder, a result takes its input's name with `suffix`, by default the input's own. Only `joinable` results
    may follow one another on stdout.
    """
    sources = expand(arguments.inputs, folder_suffixes)
    targets: Sequence[Path | None]
    if names_folder(arguments.output, len(sources)):
        folder = Path(arguments.output)
        folder.mkdir(parents=True, exist_ok=True)
        targets = [folder / (_stem(source) + (suffix or source.suffix)) for source in sources]
    elif len(sources) > 1 and (arguments.output or not joinable):
        raise EdictorError(_("With several inputs, -o must name a folder."))
    else:
        targets = [Path(arguments.output) if arguments.output else None] * len(sources)
    protected = set() if arguments.overwrite else set(map(_identity, sources))
    taken: dict[str, Path] = {}
    jobs: list[tuple[Path, Callable[[], bytes | None]]] = []
    for source, target in zip(sources, targets, strict=True):
        if target is not None and target.exists() and _identity(target) in protected:
            print(_would_replace(target), file=sys.stderr)
        # Compared without case, as Windows and macOS compare names.
        elif target is not None and (first := taken.setdefault(target.name.casefold(), source)) != source:
            cause = _("it was skipped, since its result would replace that of {other}.", other=first)
            print(EdictorError(cause, source), file=sys.stderr)
        else:
            jobs.append((source, partial(_produce, work, source, target)))
    failures = len(sources) - len(jobs)
    for result in in_parallel(jobs):
        if isinstance(result, EdictorError):
            print(result, file=sys.stderr)
            failures += 1
        elif result is not None:
            _to_stdout(result)
    return 1 if failures else 0


def run_as_one(arguments: Namespace, work: Callable[[list[Path], Path | None], bytes]) -> int:
    """Does `work` on all the inputs together, for one result."""
    sources = expand(arguments.inputs)
    if not arguments.output:
        _to_stdout(work(sources, None))
        return 0
    target = Path(arguments.output)
    if not arguments.overwrite and target.exists():
        inside = sources + [each for source in sources if source.is_dir() for each in source.iterdir()]
        if _identity(target) in map(_identity, inside):
            raise _would_replace(target)
    write_atomically(target, work(sources, target))
    return 0


def in_parallel(jobs: Sequence[tuple[Path, Callable[[], Result]]]) -> Iterator[Result | EdictorError]:
    """The result of each file's job, or its error, in order."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(len(jobs), cores, MAX_WORKERS)
    if workers < 2:
        yield from (_attempt(*job) for job in jobs)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(workers, get_context("spawn"), set_language, (language(),))
    try:
        waiting = deque((source, pool.submit(_attempt, source, job)) for source, job in jobs)
        while waiting:
            source, future = waiting.popleft()
            try:
                yield future.result()
            except BrokenExecutor:
                yield EdictorError(_("the work was stopped, perhaps for lack of memory. Try this file alone."), source)
    finally:
        pool.shutdown(cancel_futures=True)


def _attempt(source: Path, job: Callable[[], Result]) -> Result | EdictorError:
    try:
        return job()
    except EdictorError as error:
        return EdictorError(error.cause, error.file or source, error.line, error.column)
    except OSError as error:
        return EdictorError(describe(error) + ".", error.filename or source)
    except Exception as error:  # a fault of ours on one file must not cost the user the others
        return EdictorError(_("an unexpected error stopped the work on it: {error}", error=repr(error)), source)


def _produce(work: Work, source: Path, target: Path | None) -> bytes | None:
    content = work(source, target)
    if target is None:
        return content
    write_atomically(target, content)
    return None


def _to_stdout(content: bytes) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.write(content)
    sys.stdout.buffer.flush()


def _stem(source: Path) -> str:
    return source.resolve().name if source.is_dir() else source.stem


def _identity(path: Path) -> object:
    """The same for every name of one file: links, other cases, other ways to write its path."""
    status = path.stat() if path.exists() else None
    return (status.st_dev, status.st_ino) if status and status.st_ino else os.path.normcase(os.path.realpath(path))


def _would_replace(target: Path) -> EdictorError:
    return EdictorError(_("it is an input, so it was not replaced. Give another -o, or add --overwrite."), target)
