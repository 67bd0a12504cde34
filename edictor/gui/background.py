"""Long work, off the interface thread, with progress and Cancel."""

import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication, QHBoxLayout, QProgressBar, QProgressDialog, QToolButton, QWidget

from edictor.errors import Cancelled, EdictorError
from edictor.gui.dialogs import plain_label
from edictor.i18n import _
from edictor.progress import Progress

Result = TypeVar("Result")
_POLL_MS = 30


class Job(Generic[Result]):
    """`work` running in a thread. It must not touch Qt or the live document."""

    def __init__(self, work: Callable[[Progress], Result]) -> None:
        self.done = 0.0
        self.is_cancelled = False
        self._error: BaseException | None = None
        self.thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self.thread.start()

    def _run(self, work: Callable[[Progress], Result]) -> None:
        try:
            self._result = work(self._report)
        except BaseException as error:  # raised again by `result`, on the interface thread
            self._error = error

    def _report(self, done: float) -> None:
        if self.is_cancelled:
            raise Cancelled
        self.done = done

    def cancel(self) -> None:
        self.is_cancelled = True

    def result(self) -> Result:
        if self._error is not None:
            raise self._error
        if self.is_cancelled:
            raise Cancelled
        return self._result


def wait_for(parent: QWidget, label: str, work: Callable[[Progress], Result], *, can_cancel: bool = True) -> Result:
    """Runs work that the user must wait for. If it lasts, a progress dialog keeps the window painted."""
    job = Job(work)
    job.thread.join(0.3)
    if job.thread.is_alive():
        dialog = QProgressDialog("", _("Cancel"), 0, 0, parent)
        dialog.setLabel(plain_label(label))
        dialog.setWindowTitle("E-Dictor")
        dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
        dialog.setAutoReset(False)
        if can_cancel:
            dialog.canceled.connect(job.cancel)
        else:
            dialog.setCancelButton(None)
        dialog.show()
        loop, bar = QEventLoop(), dialog.findChild(QProgressBar)
        while job.thread.is_alive() and not job.is_cancelled and bar:
            dialog.show()  # Esc must not give the window back while the work goes on
            _show_share(bar, job.done)
            QTimer.singleShot(_POLL_MS, loop.quit)
            loop.exec()
        dialog.hide()
        dialog.deleteLater()
    return job.result()


def _show_share(bar: QProgressBar, done: float) -> None:
    bar.setMaximum(100 if done else 0)
    bar.setValue(round(done * 100))


class Background(QWidget):
    """The status bar's progress, for one job at a time, while the user goes on working."""

    def __init__(self, run_command: Callable[[Callable[[], object]], None], is_typing: Callable[[], bool]) -> None:
        super().__init__()
        self._run_command, self._is_typing = run_command, is_typing
        self._running: tuple[Job[Any], Callable[[Any], object]] | None = None
        self._label, self._bar, self.cancel_button = plain_label(), QProgressBar(), QToolButton()
        self._bar.setFixedSize(160, 16)
        self._bar.setAccessibleName(_("Progress"))
        self.cancel_button.setText(_("Cancel"))
        self.cancel_button.clicked.connect(self.cancel)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self._label, self._bar, self.cancel_button):
            row.addWidget(widget)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        self.hide()

    @property
    def is_busy(self) -> bool:
        return self._running is not None

    def run(self, label: str, work: Callable[[Progress], Result], finish: Callable[[Result], object]) -> None:
        """Starts `work`, and later gives its result to `finish`, as a command. Closing the document cancels it."""
        if self.is_busy:
            raise EdictorError(_("Other work is still running. Wait for it, or cancel it in the status bar."))
        self._running = (Job(work), finish)
        self._label.setText(label)
        _show_share(self._bar, 0)
        self.show()
        self._timer.start()

    def cancel(self) -> None:
        if self._running:
            self._running[0].cancel()
            self._stop()

    def _stop(self) -> None:
        self._running = None
        self._timer.stop()
        self.hide()

    def _poll(self) -> None:
        if self._running:
            job, finish = self._running
            _show_share(self._bar, job.done)
            # An open dialog or menu may hold indices of tokens, which the result would shift.
            is_free = QApplication.activeModalWidget() is None and QApplication.activePopupWidget() is None
            if not job.thread.is_alive() and is_free and not self._is_typing():
                self._stop()
                self._run_command(lambda: finish(job.result()))
