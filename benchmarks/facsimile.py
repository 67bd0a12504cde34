"""What a 60-megapixel scan costs the window. Run: python benchmarks/facsimile.py"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path

import PIL.Image
from PySide6.QtCore import QEventLoop, QSignalBlocker, QTimer
from PySide6.QtWidgets import QApplication

from edictor.document.edits import set_field
from edictor.document.parts import Image
from edictor.gui.facsimile.pane import FacsimilePane
from edictor.gui.window import Window
from edictor.locations import RESOURCES

SIZE = (6600, 9100)
FORMATS = {"jpg": {"quality": 90}, "tif": {"compression": "tiff_lzw"}, "png": {"compress_level": 1}, "pdf": {}}


def cost(steps: list[Callable[[], object]]) -> str:
    """The interface thread's CPU time for each step, with the painting that it causes."""
    times = []
    for step in steps:
        start = time.thread_time()
        step()
        QApplication.processEvents()
        times.append(1000 * (time.thread_time() - start))
    return f"median {statistics.median(times):.2f} ms, 95th percentile {statistics.quantiles(times, n=20)[-1]:.2f} ms"


def load(window: Window, pane: FacsimilePane, path: Path) -> str:
    loop, timer, ticks = QEventLoop(), QTimer(interval=5), [time.perf_counter()]
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()) or (pane.view.pyramid and loop.quit()))
    start = time.process_time()
    window.workspace.apply(set_field(window.workspace.text, "images", (Image(str(path)),)), "")
    timer.start()
    loop.exec()
    pause = max(later - earlier for earlier, later in pairwise(ticks))
    return f"{time.process_time() - start:.2f} s of CPU; longest pause of the window {1000 * pause:.0f} ms (wall)"


def main(folder: Path) -> None:
    os.environ["EDICTOR_HOME"] = str(folder)
    sys.setswitchinterval(0.0005)  # as the application does
    window = Window()
    window.showNormal()
    window.resize(1366, 740)
    window.files.open_example()
    pane, workspace = window.findChild(FacsimilePane), window.workspace
    with PIL.Image.open(RESOURCES / "example" / "carta-1r.jpg") as page:
        scan = page.resize(SIZE, PIL.Image.Resampling.BILINEAR)
    for suffix, options in reversed(FORMATS.items()):
        scan.save(path := folder / f"scan.{suffix}", **options)
        print(f"Opening the {suffix}: {load(window, pane, path)}")
    moves = [partial(workspace.go_to, index) for index in workspace.text.page_range(0)] * 5
    print("Cursor move, whole window:", cost(moves))
    with QSignalBlocker(workspace):  # so that no other part of the window follows
        alone = [lambda move=move: (move(), pane.lines.show_selected(0)) for move in moves]
        print("Cursor move, the pane alone:", cost(alone))
    print("Zoom step:", cost([partial(pane.view.zoom_by, factor) for factor in [1.2] * 15 + [1 / 1.2] * 10]))
    print("Pan step:", cost([partial(pane.view.scroll_by, share) for share in [0.03] * 30 + [-0.03] * 30]))
    print("Contrast step:", cost([partial(pane.sliders.contrast.setValue, value) for value in range(1, 31)]))


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
