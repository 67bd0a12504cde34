"""The CPU seconds that each export and search takes, on the text that benchmarks/editor.py generates.

python benchmarks/exports.py [SIZE ...]
"""

import gc
import sys
import tempfile
import time
from pathlib import Path

from editor import REPEATED, generate

from edictor.document.query import Query
from edictor.document.replacing import Replacement
from edictor.document.search import Search
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.registry import FORMATS, export
from edictor.formats.native import load

QUERIES = {
    "a word at any level": Query(REPEATED, whole_word=True),
    "a phrase, blind to case and accents": Query("hum a", match_case=False, match_accents=False),
    "a regular expression": Query("^ph.*aõ$", level="mod", is_regex=True),
    "two tags": Query("D-F N", "tag", whole_word=True),
    "dates": Query("", "date"),
}


def timed(label, work, *arguments):
    start = time.process_time()
    result = work(*arguments)
    print(f"  {label:<50}{time.process_time() - start:8.3f}", flush=True)
    return result


def measure(document):
    text, profile = document.texts[0], document.profile
    for name in FORMATS:
        timed(f"export {name}", export, document, name, ExportOptions())
    for label, query in QUERIES.items():
        timed(f"find {label}", Search(query, profile).hits, text)
    search = Search(Query(REPEATED, level="mod", whole_word=True), profile)
    timed("find the next, from the middle", search.nearest, text, (len(text.tokens) // 2, 0), 1)
    hits, replacement = search.hits(text), Replacement(search, "um")
    inverse = timed(f"replace {len(hits)} matches", lambda: document.apply(replacement.edit(text, hits)))
    timed("undo that", document.apply, inverse)
    document.apply(replacement.edit(text, hits[:1]))
    timed("find all again after one edit", search.hits, text)


if __name__ == "__main__":
    for size in map(int, sys.argv[1:] or (50_000, 500_000)):
        print(f"{size} tokens")
        with tempfile.TemporaryDirectory() as folder:
            generate(path := Path(folder) / "text.xml", size, paged=True)
            document = load(path)
        gc.freeze()  # as the window does
        measure(document)
