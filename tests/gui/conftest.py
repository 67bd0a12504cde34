import pytest
from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

from edictor.document.document import Document
from edictor.document.profile import tycho_profile
from edictor.gui.window import Window
from edictor.transcription.structuring import structure


class Editor:
    """Does in the window what a user does, and reads what a user sees."""

    def __init__(self, window, qtbot):
        self.window, self.workspace, self.qtbot = window, window.workspace, qtbot
        self._failures, self._waiting = [], []

    def open(self, source, profile=None):
        profile = profile or tycho_profile()
        self.window.files.show(Document([structure(source, profile)], profile))
        QApplication.processEvents()

    def _focused(self):
        top = QApplication.activeModalWidget() or self.window
        if QApplication.activeWindow() is not top:
            top.activateWindow()
            QApplication.processEvents()
        return QApplication.focusWidget() or top

    def press(self, *chords):
        """Presses keys such as "Ctrl+Return" on whatever has the focus."""
        for chord in chords:
            keys = QKeySequence(chord)[0]
            QTest.keyClick(self._focused(), keys.key(), keys.keyboardModifiers())
        self._check()

    def type(self, text):
        for letter in text:
            if letter == "\n":
                self.press("Return")
            elif letter.isascii():
                QTest.keyClicks(self._focused(), letter)
            else:
                event = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter)
                QApplication.sendEvent(self._focused(), event)

    def run(self, command):
        """Chooses a command from its menu."""
        assert self.window.commands[command].isEnabled()
        self.window.commands[command].trigger()
        self._check()

    def in_dialog(self, act):
        """Has `act(dialog)` done in the next modal dialog, which is then closed if it is still open."""
        self._waiting.append(act)
        if len(self._waiting) == 1:
            QTimer.singleShot(0, self.window, self._answer)

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if dialog is not None:
            try:
                self._waiting.pop(0)(dialog)
            except BaseException as failure:
                self._failures.append(failure)
            if dialog.isVisible():
                dialog.close()
        if self._waiting:
            QTimer.singleShot(5, self.window, self._answer)

    def answer(self, button):
        """Clicks this button of the next question, and gives a list that will hold the question's text."""
        asked = []

        def click(box):
            asked.append(box.text())
            next(each for each in box.findChildren(QAbstractButton) if each.text().replace("&", "") == button).click()

        self.in_dialog(click)
        return asked

    def _check(self):
        if self._failures:
            raise self._failures.pop(0)

    def finish_work(self):
        self.qtbot.waitUntil(lambda: not self.window.background.is_busy, timeout=60_000)

    def select(self, original, occurrence=1):
        """Clicks on a token."""
        index = [at for at, token in enumerate(self.tokens) if token.original == original][occurrence - 1]
        view = self.window.tabs[self.window.tab_name].view
        QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.rect_of(index).center().toPoint())
        view.setFocus()

    @property
    def tokens(self):
        return self.workspace.text.tokens

    def forms(self, level="mod"):
        return " ".join(filter(None, (token.form_at(self.workspace.profile.level(level)) for token in self.tokens)))

    def visible_rows(self):
        """The words painted in each row of the text."""
        rows = self.window.tabs[self.window.tab_name].view.rows
        cells = ([each.cell for each in row.cells if each.cell.segment is not None] for row in rows)
        return [" ".join("".join(run.shape.text() for run in cell.runs) for cell in row) for row in cells]


@pytest.fixture
def editor(qtbot):
    window = Window()
    window.showNormal()
    window.resize(1366, 740)
    qtbot.waitExposed(window)
    window.activateWindow()
    editor = Editor(window, qtbot)
    yield editor
    window.files.show(None)
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    editor._check()
    assert not editor._waiting, "an expected dialog never opened"
