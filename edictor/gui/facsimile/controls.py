"""The small widgets around the scan."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSlider, QToolButton, QVBoxLayout, QWidget

from edictor.gui.dialogs import plain_label
from edictor.gui.facsimile.pyramid import tones
from edictor.gui.theme import reading_font
from edictor.i18n import _


def tool_button(action: QAction) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(action)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button


class Notice(QWidget):
    """Stands in for the scan: why there is none, and what can be done about it."""

    def __init__(self, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.message, self._hint = plain_label(wrap=True), plain_label(wrap=True, faint=True)
        self._buttons = {action.objectName(): QPushButton(action.text()) for action in actions}
        column = QVBoxLayout(self)
        column.setContentsMargins(20, 8, 20, 8)
        column.setSpacing(10)
        column.addStretch(2)
        column.addWidget(self.message)
        for action, button in zip(actions, self._buttons.values(), strict=True):
            button.clicked.connect(action.trigger)
            button.setMinimumSize(240, 32)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            column.addWidget(button, 0, Qt.AlignmentFlag.AlignHCenter)
        column.addWidget(self._hint)
        column.addStretch(3)
        for label in (self.message, self._hint):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            label.setMinimumWidth(1)  # a long path must not widen the pane

    def tell(self, message: str, commands: Sequence[str] = (), hint: str = "") -> None:
        self.message.setText(message)
        self._hint.setText(hint)
        for name, button in self._buttons.items():
            button.setVisible(name in commands)


class ToneSliders(QWidget):
    changed = Signal(object)  # the new `tones`

    def __init__(self) -> None:
        super().__init__()
        self.brightness, self.contrast = QSlider(Qt.Orientation.Horizontal), QSlider(Qt.Orientation.Horizontal)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 2, 4, 2)
        for label, slider in ((_("Brightness"), self.brightness), (_("Contrast"), self.contrast)):
            slider.setRange(-100, 100)
            slider.setSingleStep(5)
            slider.setAccessibleName(label)
            slider.valueChanged.connect(self._announce)
            row.addWidget(plain_label(label))
            row.addWidget(slider)
        reset = QToolButton(autoRaise=True)
        reset.setText(_("Reset"))
        reset.clicked.connect(self.reset)
        row.addWidget(reset)

    def reset(self) -> None:
        self.brightness.setValue(0)
        self.contrast.setValue(0)

    def _announce(self) -> None:
        self.changed.emit(tones(self.brightness.value(), self.contrast.value()))


class DrawingPrompt(QWidget):
    """Below the scan, so that its coming and going moves nothing under the mouse."""

    def __init__(self) -> None:
        super().__init__()
        self.line = plain_label()
        self.line.setMinimumWidth(1)
        hint = _(
            "Drag a box around this line. For the next, drag again, or just click on it for a box of the same size. "
            "Up and Down skip lines, Delete removes a zone, and Esc ends."
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 4, 8, 4)
        column.setSpacing(2)
        column.addWidget(self.line)
        column.addWidget(plain_label(hint, wrap=True, faint=True))

    def prompt(self, line: str) -> None:
        self.line.setFont(reading_font())
        self.line.setText(line)
        self.setVisible(bool(line))
