"""The window's features. Each module's `install(window)` adds its commands, tabs and panels, in this order."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from edictor.gui import characters, comments, history, metadata
from edictor.gui.edition import tab as edition
from edictor.gui.exporting import commands as exporting
from edictor.gui.facsimile import commands as facsimile
from edictor.gui.help import menu as help_menu
from edictor.gui.importing import commands as importing
from edictor.gui.morphology import tab as morphology
from edictor.gui.preferences import commands as preferences
from edictor.gui.rules import commands as rules
from edictor.gui.search import commands as search
from edictor.gui.spelling import commands as spelling
from edictor.gui.structure import blocks, layout
from edictor.gui.transcription import tab as transcription

if TYPE_CHECKING:
    from edictor.gui.window import Window

FEATURES: list[Callable[["Window"], object]] = [
    history.install,
    transcription.install,
    edition.install,
    layout.install,
    blocks.install,
    comments.install,
    metadata.install,
    characters.install,
    facsimile.install,
    preferences.install,
    help_menu.install,
    spelling.install,
    morphology.install,
    importing.install,
    exporting.install,
    search.install,
    rules.install,
]
