"""The sources of suggestions for the open document: read in the background, then kept up to date."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from edictor.document.document import Document
from edictor.document.edits import Edit, FieldChange
from edictor.errors import EdictorError
from edictor.gui.background import Job
from edictor.gui.workspace import Workspace

if TYPE_CHECKING:
    from edictor.spelling.suggestions import Adviser


def _gather(document: Document, path: Path | None) -> "Adviser":
    from edictor.spelling.project import adviser_for  # slow to import, so left to the background

    return adviser_for(document, path, [])


class Advice(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._job: Job[Adviser] | None = None
        self._missed: list[tuple[Edit, Edit]] = []  # edits made since the job took its snapshot
        self._adviser: Adviser | None = None
        self.problem: EdictorError | None = None
        self._timer = QTimer(self, interval=40)
        self._timer.timeout.connect(self._collect)
        workspace.profile_changed.connect(self.forget)
        workspace.edited.connect(self._follow)

    def forget(self) -> None:
        self._job = self._adviser = self.problem = None
        self._missed = []
        self._timer.stop()
        self.changed.emit()

    def adviser(self) -> "Adviser | None":
        """None while the sources are being read, or if there is a `problem`."""
        if not (self._adviser or self._job or self.problem):
            gather = self.for_background()
            self._job = Job(lambda _progress: gather())
            self._timer.start()
        return self._adviser

    def for_background(self) -> Callable[[], "Adviser"]:
        """Makes an adviser that later edits do not reach, from the files as they are then."""
        return partial(_gather, self._workspace.document.snapshot(), self._workspace.path)

    def _collect(self) -> None:
        if self._job and not self._job.thread.is_alive():
            job, self._job = self._job, None
            self._timer.stop()
            try:
                self._adviser = job.result()
            except EdictorError as error:
                self.problem = error
            for edits in self._missed:
                self._follow(*edits)
            self._missed = []
            self.changed.emit()

    def _follow(self, edit: Edit, inverse: Edit) -> None:
        if any(isinstance(step, FieldChange) and step.name == "texts" for step in edit):
            self.forget()
        elif self._adviser:
            self._adviser.own.follow(edit, inverse)
        elif self._job:
            self._missed.append((edit, inverse))
