"""The running application: its language, its log, and what happens on an unexpected error."""

import gc
import logging
import sys
import traceback
from contextlib import suppress
from functools import partial
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QLibraryInfo, QLocale, QObject, QTimer, QTranslator
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from edictor import i18n
from edictor.gui.dialogs import show_error
from edictor.gui.settings import Settings
from edictor.gui.window import Window
from edictor.i18n import _
from edictor.locations import user_folder


def make_application() -> QApplication:
    application = QApplication(sys.argv[:1])
    application.setApplicationName("E-Dictor")
    application.setDesktopFileName("edictor")
    sys.setswitchinterval(0.0005)  # background work hands the interpreter back before a key can be felt to lag
    gc.callbacks.append(_set_survivors_aside)
    choose_language(application)
    return application


def _set_survivors_aside(phase: str, details: dict[str, int]) -> None:
    """Else each full collection walks the loaded models again, and a key waits. Closing a document thaws them."""
    if phase == "stop" and details["generation"] == 2:
        gc.freeze()


def run(file: Path | None) -> int:
    application = make_application()
    _start_log()
    window = Window()
    sys.excepthook = partial(report_unexpected, window)
    if sys.platform == "darwin":
        application.installEventFilter(_FinderRequests(window))
    window.show()
    QTimer.singleShot(0, window, partial(_begin, window, file))
    return application.exec()


class _FinderRequests(QObject):
    """A Mac hands over the files of Open With and of drops on the Dock as events, not as arguments."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.commands.run(partial(self._window.files.open, Path(event.file())))
        return False


def _begin(window: Window, file: Path | None) -> None:
    window.commands.run(window.files.recovery.offer)
    if file is not None and file.absolute() != window.workspace.path:
        window.commands.run(lambda: window.files.open(file))


def choose_language(application: QApplication) -> None:
    chosen = Settings().get("language", "")
    if not chosen and sys.platform == "darwin":  # a Mac's applications get no LANG
        chosen = "pt_BR" if QLocale.system().uiLanguages()[0].startswith("pt") else "en"
    i18n.set_language(chosen)
    QLocale.setDefault(QLocale(i18n.language()))
    translator = QTranslator(application)
    if translator.load(f"qtbase_{i18n.language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        application.installTranslator(translator)


def _log_path() -> Path:
    return user_folder() / "edictor.log"


def _start_log() -> None:
    with suppress(OSError):
        user_folder().mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(_log_path(), maxBytes=500_000, backupCount=1, encoding="utf-8", delay=True)
        logging.basicConfig(handlers=[handler], format="%(asctime)s %(message)s")


_reported: set[str] = set()


def report_unexpected(
    window: Window, kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    """Logs and shows an error that is the program's fault, and leaves the window running so that work can be saved."""
    details = "".join(traceback.format_exception(kind, error, trace))
    message = _(
        "Something went wrong in E-Dictor. Your work is still here: save it now. The details are in {log}.",
        log=_log_path(),
    )
    if details in _reported:  # an error in painting comes back with each repaint
        window.say(message)
        return
    _reported.add(details)
    logging.error("%s", details)
    QTimer.singleShot(0, window, lambda: show_error(window, message, details))
    window.files.recovery.autosave()
