"""The window's features. Each module's `install(window)` adds its commands, tabs and panels, in this order."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from edictor.gui import history
from edictor.gui.edition import tab as edition
from edictor.gui.transcription import tab as transcription

if TYPE_CHECKING:
    from edictor.gui.window import Window

FEATURES: list[Callable[["Window"], object]] = [
    history.install,
    transcription.install,
    edition.install,
]
