"""Questions, notices and forms. Whatever text they are given is shown as text, never as markup."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QMessageBox, QSizePolicy, QWidget


def plain_label(text: str = "", *, wrap: bool = False, faint: bool = False) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    if faint:
        label.setForegroundRole(label.palette().ColorRole.PlaceholderText)
    return label


class Hint(QLabel):
    """A faint line of advice, which gives way with an ellipsis where there is no room."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setForegroundRole(self.palette().ColorRole.PlaceholderText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setToolTip(text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setText(self.fontMetrics().elidedText(self._text, Qt.TextElideMode.ElideRight, self.width()))


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str, details: str = "") -> QMessageBox:
    box = QMessageBox(icon, "E-Dictor", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setDetailedText(details)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def show_error(parent: QWidget | None, problem: Exception | str, details: str = "") -> None:
    _box(parent, QMessageBox.Icon.Warning, str(problem), details).exec()


def tell(parent: QWidget | None, text: str, details: str = "") -> None:
    _box(parent, QMessageBox.Icon.Information, text, details).exec()


def ask(parent: QWidget | None, question: str, *answers: str, default: int = 0) -> int:
    """The position of the chosen answer. Enter gives the `default`, and Esc the last."""
    box = _box(parent, QMessageBox.Icon.Question, question)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose, False)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[default])
    box.setEscapeButton(buttons[-1])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((at for at, button in enumerate(buttons) if button is clicked), len(answers) - 1)


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    for button in buttons.buttons():
        button.setIcon(QIcon())  # some Linux desktops add dated ones
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def fill_in(parent: QWidget, title: str, rows: Sequence[tuple[str, QWidget]], hint: str = "") -> bool:
    """Shows labelled fields with OK and Cancel. The caller reads them afterwards."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(420)
    form = QFormLayout(dialog)
    if hint:
        form.addRow(plain_label(hint, wrap=True, faint=True))
    for label, field in rows:
        if label:
            field.setAccessibleName(label)
        form.addRow(label, field)
    form.addRow(ok_and_cancel(dialog))
    QShortcut(QKeySequence("Ctrl+Return"), dialog, dialog.accept)  # Enter alone may be a new line
    rows[0][1].setFocus()
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted
