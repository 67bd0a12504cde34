"""The window's speed at 50,000 and 500,000 tokens, with and without page breaks.

xvfb-run -s "-screen 0 1366x768x24" python benchmarks/editor.py [SIZE ...]

Each case runs in a process of its own, on a generated text in which a third of the tokens are edited, half are
tagged by a person and half by the machine, with confidences and lemmas.
"""

import json
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SYLLABLES = [a + b for a in ("", *"bcdfglmnpqrstvſ", "ch", "ll", "ph") for b in ("a", "e", "i", "o", "u", "y", "aõ")]
REPEATED, MATCHES = "hum", 10_000


def generate(path: Path, size: int, paged: bool) -> None:
    from edictor.document.document import Document
    from edictor.document.parts import Edition, Tag
    from edictor.document.profile import tycho_profile
    from edictor.formats.native import save
    from edictor.transcription.structuring import structure

    chance = random.Random(1)
    vocabulary = ["".join(chance.choices(SYLLABLES, k=chance.randint(1, 4))) for _ in range(20_000)]
    words = chance.choices(vocabulary, [1 / rank for rank in range(1, len(vocabulary) + 1)], k=size)
    pieces = []
    for at, word in enumerate(words, 1):
        word = REPEATED if at % (size // MATCHES) == 1 else "." if at % 25 == 0 else word
        pieces += (word, " " if not paged or at % 10 else "\n@pag@\n" if at % 300 == 0 else "\n")
    text = structure("".join(pieces), tycho_profile())
    for at, token in enumerate(text.tokens):
        is_edited = token.original != REPEATED and chance.random() < 0.35
        editions = (Edition("mod", token.original + "s"),) if is_edited else ()
        tag = Tag(chance.choice(("N", "P", "D-F", "VB-D")))
        if at > size // 2:  # not revised yet
            tag = Tag(
                tag.value, chance.random(), (("ADJ", chance.random()),), lemma=token.original, lemma_by_machine=True
            )
        text.tokens[at] = token._replace(editions=editions, tags=(tag,))
    save(Document([text], tycho_profile()), path)


def seconds(work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def p95(work, times: int) -> float:
    return 1000 * statistics.quantiles([work(at) for at in range(times)], n=20)[-1]


def bare(path: Path) -> dict:
    from lxml import etree

    trees = []
    parsing = seconds(lambda: trees.append(etree.parse(path)))
    return {"lxml parse (s)": parsing, "lxml write (s)": seconds(lambda: trees[0].write(path.with_suffix(".bare")))}


def in_window(path: Path) -> dict:
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from edictor.gui.application import make_application
    from edictor.gui.window import Window

    application = make_application()
    window = Window()
    window.showNormal()
    window.resize(1366, 740)
    QTest.qWaitForWindowExposed(window)
    window.activateWindow()
    workspace, view = window.workspace, window.tabs["edition"].view

    def painted(work) -> float:
        return seconds(lambda: (work(), application.processEvents(), application.processEvents()))

    def apply(_at: int) -> float:
        QTest.keyClicks(view, "x")
        application.processEvents()
        return painted(lambda: QTest.keyClick(view.field, Qt.Key.Key_Return))

    def turn(_at: int) -> float:
        if len(workspace.text.page_starts) > 1:
            return painted(window.commands["next_page"].trigger)
        return painted(lambda: QTest.keyClick(view, Qt.Key.Key_PageDown))

    def switch(at: int) -> float:
        return painted(lambda: window.show_tab(("morphology", "metadata", "transcription", "edition")[at % 4]))

    def edit_and_switch(at: int) -> float:
        if at % 4 == 0:
            apply(at)  # so that no tab is up to date when it is shown
        return switch(at)

    figures = {"open (s)": painted(lambda: window.files.open(path))}
    time_to_read = time.monotonic() + 8  # the suggestions load meanwhile, as they do while a user finds their place
    while time.monotonic() < time_to_read:
        application.processEvents()
        time.sleep(0.02)
    figures["save (s)"] = painted(window.files.save)
    figures["memory (MB)"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    QTest.keyClicks(view, "u")
    view.field.setText("um")
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
    figures["Replace all (s)"] = painted(window.commands["replace_all"].trigger)
    changed = sum(token.original == REPEATED and bool(token.editions) for token in workspace.text.tokens)
    assert changed == MATCHES, changed
    figures["its undo (s)"] = painted(workspace.history.undo)
    workspace.go_to(len(workspace.text.tokens) // 2)
    figures["Apply, p95 (ms)"] = p95(apply, 400)
    window.files.recovery.autosave()
    figures["Apply during autosave, p95 (ms)"] = p95(apply, 60)
    window.files.recovery.discard()
    figures["turn a page, p95 (ms)"] = p95(turn, 40)
    figures["switch tab, p95 (ms)"] = p95(edit_and_switch, 80)
    window.files.show(None)
    return figures


LAUNCH = """
import os
from PySide6.QtCore import QTimer
from edictor.cli import main
from edictor.gui.welcome import Welcome
Welcome.paintEvent = lambda self, event: QTimer.singleShot(0, lambda: os._exit(0))
main([])
"""


def in_child(*arguments: object) -> dict:
    output = subprocess.run([sys.executable, __file__, *map(str, arguments)], stdout=subprocess.PIPE, check=True).stdout
    return json.loads(output)


def main(arguments: list[str]) -> None:
    if arguments[:1] == ["generate"]:
        print(json.dumps(generate(Path(arguments[1]), int(arguments[2]), arguments[3] == "True")))
    elif arguments[:1] in (["bare"], ["window"]):
        print(json.dumps({"bare": bare, "window": in_window}[arguments[0]](Path(arguments[1]))))
    else:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["EDICTOR_HOME"], path, columns = folder, Path(folder, "text.xml"), {}
            launches = [seconds(lambda: subprocess.run([sys.executable, "-c", LAUNCH], check=True)) for _ in range(5)]
            print(f"Launch to a painted window: {statistics.median(launches):.2f} s (median of 5)\n")
            for size in map(int, arguments or (50_000, 500_000)):
                for paged in (True, False):
                    in_child("generate", path, size, paged)
                    found = in_child("bare", path) | in_child("window", path)
                    ours, lxml = (
                        found["open (s)"] + found["save (s)"],
                        found["lxml parse (s)"] + found["lxml write (s)"],
                    )
                    columns[f"{size:,}, {'paged' if paged else 'no breaks'}"] = found | {
                        "open and save ÷ lxml": ours / lxml
                    }
        print("| | " + " | ".join(columns) + " |\n|---" + "|--:" * len(columns) + "|")
        for name in found | {"open and save ÷ lxml": 0}:
            print(
                f"| {name} | "
                + " | ".join(f"{column[name]:,.{0 if column[name] >= 20 else 2}f}" for column in columns.values())
                + " |"
            )


if __name__ == "__main__":
    main(sys.argv[1:])
