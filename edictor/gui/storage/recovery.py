"""Autosave, and recovery of its copies after a crash."""

import json
import logging
import os
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from edictor.document.document import Document
from edictor.errors import Cancelled
from edictor.files import write_atomically
from edictor.gui.background import Job, wait_for
from edictor.gui.dialogs import ask
from edictor.gui.storage.locks import lock_at
from edictor.i18n import _
from edictor.locations import user_folder
from edictor.progress import Progress

if TYPE_CHECKING:
    from edictor.gui.window import Window

_INTERVAL, _PAUSE, _LATEST = 20, 1, 60  # seconds: between copies; without a key; at most, for one who never pauses
_LULL = 0.15  # seconds after a key in which the copy gives way to the window
Finish = Callable[[Document], object]


class Recovery(QObject):
    """A copy is NAME.xml, with NAME.json to say whose it is. NAME.lock is held while its window lives."""

    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._workspace = window, window.workspace
        self._folder = user_folder() / "recovery"
        self._copy = self._folder / f"{os.urandom(8).hex()}.xml"
        self._lock = lock_at(self._copy.with_suffix(".lock"))
        self._job: Job[None] | None = None
        self._is_behind = False
        self._last_touch = 0.0
        # Gives what adds the transcription being typed to a snapshot.
        self.unsettled: Callable[[], Finish] = lambda: lambda snapshot: None
        self._last_copy = time.monotonic()
        timer = QTimer(self, interval=500)
        timer.timeout.connect(self.autosave_if_due)
        timer.start()
        self._workspace.edited.connect(self.notice_change)
        self._workspace.cursor_moved.connect(self._touch)
        window.tab_changed.connect(self._touch)

    def notice_change(self) -> None:
        self._is_behind = True
        self._touch()

    def _touch(self) -> None:
        self._last_touch = time.monotonic()

    def autosave_if_due(self) -> None:
        now = time.monotonic()
        if now - self._last_copy >= (_INTERVAL if now - self._last_touch >= _PAUSE else _LATEST):
            self.autosave()

    def autosave(self) -> None:
        self._last_copy = time.monotonic()
        if self._job and self._job.thread.is_alive():
            return
        self._report_failure()
        if not self._workspace.is_modified:
            self.discard()
        elif self._is_behind and self._window.settings.get("files/autosave", True):
            self._is_behind = False
            with suppress(OSError):  # writing the copy then fails, and says why
                self._folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            whose = {"version": 1, "path": str(self._workspace.path or ""), "name": self._window.files.name}
            self._job = Job(partial(self._write, self._workspace.document.snapshot(), self.unsettled(), whose))

    def wait(self) -> None:
        if self._job:
            self._job.thread.join()

    def _report_failure(self) -> None:
        job, self._job = self._job, None
        try:
            if job:
                job.result()
        except Cancelled:
            pass
        except Exception as error:
            logging.exception("Autosave failed")
            self._is_behind = True
            self._window.say(_("The recovery copy could not be made. Save your work. {cause}", cause=error))

    def _write(self, snapshot: Document, finish: Finish, whose: dict[str, object], progress: Progress) -> None:
        from edictor.formats.native import write_native

        finish(snapshot)
        write_atomically(self._copy.with_suffix(".json"), json.dumps(whose).encode())
        write_atomically(self._copy, self._politely(write_native(snapshot, self._copy), progress))

    def _politely(self, pieces: Iterable[bytes], progress: Progress) -> Iterator[bytes]:
        """Python runs one thread at a time, so the copy pauses while keys are pressed, though never for good."""
        for at, piece in enumerate(pieces):
            progress(0)
            if at % 2 == 0 and time.monotonic() - self._last_touch < _LULL:
                time.sleep(0.004)
            yield piece

    def discard(self) -> None:
        if self._job:
            self._job.cancel()
            self.wait()
        self._job, self._is_behind = None, False
        _remove(self._copy)
        self._lock.unlock()

    def offer(self) -> None:
        """Offers the copies that a crash left, newest first, until one is taken."""
        copies = sorted(self._folder.glob("*.xml"), key=lambda path: -path.stat().st_mtime)
        for copy in copies:
            lock = lock_at(copy.with_suffix(".lock"))
            if copy == self._copy or not lock.tryLock(0):
                continue
            try:
                if self._offer(copy):
                    return
            finally:
                lock.unlock()

    def _offer(self, copy: Path) -> bool:
        from edictor.formats.native import load

        whose: dict[str, str] = {}
        with suppress(OSError, ValueError):
            whose = json.loads(copy.with_suffix(".json").read_bytes())
        name, saved_at = whose.get("name", _("Untitled")), copy.stat().st_mtime
        when = datetime.fromtimestamp(saved_at).strftime("%d/%m/%Y %H:%M")
        question = _(
            "E-Dictor did not close properly. It kept your unsaved work on {name}, as of {when}.", name=name, when=when
        )
        answer = ask(self._window, question, _("Recover"), _("Discard it"), _("Decide later"))
        if answer == 0:
            document = wait_for(self._window, _("Opening {name}…", name=name), lambda _progress: load(copy))
            path = Path(whose["path"]) if whose.get("path") else None
            # A file saved since the crash must not be overwritten unasked.
            is_outdated = path is not None and path.is_file() and path.stat().st_mtime > saved_at
            self._window.files.show(document, None if is_outdated else path, path or self._window.files.folder / name)
            self._workspace.history.resetClean()
            self._lock.tryLock(0)
            for suffix in (".json", ".xml"):  # the copy is this window's now, in case of another crash
                with suppress(OSError):
                    copy.with_suffix(suffix).replace(self._copy.with_suffix(suffix))
        elif answer == 1:
            _remove(copy)
        return answer == 0


def _remove(copy: Path) -> None:
    for path in (copy, copy.with_suffix(".json"), *copy.parent.glob(f".{copy.stem}*.tmp")):
        with suppress(OSError):
            path.unlink()
