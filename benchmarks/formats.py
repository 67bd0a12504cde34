"""Times reading and writing each format, each in a process of its own, and gives CPU seconds and peak memory.

python benchmarks/formats.py [--tokens 50000 500000] [--only NAME...]
"""

import argparse
import random
import resource
import tempfile
import time
import zipfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from edictor.document.parts import Edition, Tag
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.registry import export
from edictor.formats.imports.merging import Word, merge_tags
from edictor.formats.native import save
from edictor.formats.reading import read_document

SYLLABLES = ["ca", "sa", "hum", "de", "ção", "ſe", "nho", "ra", "que", "pa", "lla", "ter", "vi", "go", "mẽ"]
EXPORTS = ["txt", "tagged", "conllu", "tei", "html", "docx", "lexicon-csv", "lexicon-html"]
Lines = list[list[str]]


def lines_of(count: int, is_one_line: bool) -> Lines:
    """Sentences of 20 tokens from a vocabulary of 40,000 made-up words, or one with no end."""
    chance = random.Random(1)
    vocabulary = ["".join(chance.choices(SYLLABLES, k=chance.randint(1, 5))) for _ in range(40_000)]
    words = chance.choices(vocabulary, [1 / rank for rank in range(1, 40_001)], k=count)
    return [words] if is_one_line else [[*words[at : at + 19], "."] for at in range(0, count, 20)]


def joined(lines: Lines, line: str, word: Callable[[int, str], str] = lambda _at, form: form + " ") -> str:
    return "".join(line.format("".join(word(*each) for each in enumerate(words, 1))) for words in lines)


def edited(markup: str) -> Callable[[int, str], str]:
    return lambda at, form: (markup.format(form) if at % 5 == 1 else form) + " "


def write_sample(kind: str, lines: Lines, path: Path) -> None:
    zone = 'points="0,0 9,0 9,9"'
    samples = {
        "text": lambda: joined(lines, "{}\n"),
        "tagged": lambda: joined(lines, "{}\n", lambda _at, form: form + "/N "),
        "conllu": lambda: joined(lines, "{}\n", lambda at, w: f"{at}\t{w}\t{w}\tNOUN\t_\t_\t{at - 1}\tdep\t_\t_\n"),
        "page": lambda: "<PcGts><Page><TextRegion>{}</TextRegion></Page></PcGts>".format(
            joined(lines, f"<TextLine><Coords {zone}/><TextEquiv><Unicode>{{}}</Unicode></TextEquiv></TextLine>")
        ),
        "alto": lambda: "<alto><Layout><Page><TextBlock>{}</TextBlock></Page></Layout></alto>".format(
            joined(lines, "<TextLine>{}</TextLine>", lambda _at, form: f'<String CONTENT="{form}"/>')
        ),
        "tei": lambda: "<TEI><text><body>{}</body></text></TEI>".format(
            joined(lines, "<p>{}</p>", edited("<choice><orig>{0}</orig><reg>{0}s</reg></choice>"))
        ),
        "tycho2007": lambda: "<document><head/><body>{}</body></document>".format(
            joined(lines, "<p><s>{}</s></p>", edited("<ed_mark><or>{0}</or><ed>{0}s</ed></ed_mark>"))
        ),
    }
    if kind != "docx":
        path.write_text(samples[kind](), "utf-8")
        return
    body = joined(lines, "<p><r><t>{}</t></r></p>", edited("</t></r><r><rPr><i/></rPr><t>{0}</t></r><r><t>"))
    with zipfile.ZipFile(path, "w") as package:
        package.writestr(
            "_rels/.rels", '<Relationships><Relationship Type="officeDocument" Target="d"/></Relationships>'
        )
        package.writestr("d", f"<document><body>{body}</body></document>")


def measured(work: Callable[[], object]) -> str:
    start = time.process_time()
    work()
    return f"{time.process_time() - start:.1f} s, {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MB"


def reading(path: Path) -> str:
    return measured(lambda: read_document(path))


def writing(kind: str, source: Path, target: Path) -> str:
    """Of a text in which every token is tagged and every fifth edited."""
    document = read_document(source).document
    text = document.texts[0]
    text.tokens[:] = (
        token._replace(tags=(Tag("N"),), editions=() if at % 5 else (Edition("mod", token.original + "s"),))
        for at, token in enumerate(text.tokens)
    )
    if kind == "merge":  # every fiftieth word differs
        words = [Word(token.original + "x" * (at % 50 == 7), Tag("D"), 1) for at, token in enumerate(text.tokens)]
        return measured(lambda: merge_tags(document, text, words))
    if kind == "native":
        return measured(lambda: save(document, target))
    return measured(lambda: target.write_bytes(export(document, kind, ExportOptions())))


def prepare(kind: str, count: int, is_one_line: bool, path: Path) -> None:
    write_sample(kind, lines_of(count, is_one_line), path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tokens", type=int, nargs="+", default=[50_000, 500_000])
    parser.add_argument("--only", nargs="+", metavar="NAME")
    arguments = parser.parse_args()
    shapes = [(count, is_one_line) for is_one_line in (False, True) for count in arguments.tokens]
    print("|", *(f"| {count:,}{', one line' * is_one_line}" for count, is_one_line in shapes), "|")
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool,
    ):

        def row(label: str, kind: str, work: Callable[..., str], *columns: list[Path]) -> None:
            if not arguments.only or kind in arguments.only:
                print(f"| {label} |", " | ".join(pool.map(work, *columns)), "|", flush=True)

        def paths(name: str) -> list[Path]:
            return [Path(folder, f"{name}{at}") for at in range(len(shapes))]

        for kind in ("text", "tagged", "conllu", "docx", "page", "alto", "tei", "tycho2007"):
            if not arguments.only or kind in ("text", *arguments.only):
                list(pool.map(partial(prepare, kind), *zip(*shapes, strict=True), paths(kind)))
            row(f"Read {kind}", kind, reading, paths(kind))
        row("Merge tags", "merge", partial(writing, "merge"), paths("text"), paths("out"))
        for kind in ("native", *EXPORTS):
            row(f"Write {kind}", kind, partial(writing, kind), paths("text"), paths("out"))
            if kind in ("native", "tei"):
                row(f"Read that {kind} file", kind, reading, paths("out"))


if __name__ == "__main__":
    main()
