"""Takes the manual's screenshots, of the project's own example.

xvfb-run -s "-screen 0 1366x768x24" python packaging/make_screenshots.py
"""

import os
import tempfile
from pathlib import Path

from PIL import Image
from PySide6.QtTest import QTest

from edictor import i18n
from edictor.gui.application import make_application
from edictor.gui.window import Window

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


def photograph(suffix: str) -> None:
    window = Window()
    window.showNormal()
    window.resize(1280, 720)
    window.files.open_example()
    workspace = window.workspace

    def select(original: str) -> None:
        workspace.go_to(next(at for at, token in enumerate(workspace.text.tokens) if token.original == original))

    def shoot(name: str) -> None:
        window.statusBar().clearMessage()
        QTest.qWait(4000)  # for the image and the suggestions, which load in the background
        path = IMAGES / f"{name}{suffix}.png"
        window.grab().save(str(path))
        Image.open(path).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)

    def run(command: str) -> None:
        window.commands[command].trigger()
        while window.background.is_busy:
            QTest.qWait(50)

    workspace.go_to(len(workspace.text.tokens))
    window.show_tab("transcription")
    shoot("transcription")
    window.show_tab("edition")
    workspace.go_to(0)
    run("automatic_edition")
    select("agoas")
    shoot("edition")
    run("tag_text")
    window.show_tab("morphology")
    select("ficamos")
    shoot("morphology")
    window.files.show(None)
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["EDICTOR_HOME"] = folder
        application = make_application()
        for language, suffix in (("en", ""), ("pt_BR", ".pt")):
            i18n.set_language(language)
            photograph(suffix)
