"""The list of tags on offer: the tagger's numbered guesses, or the completions of what is typed."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from edictor.gui.theme import colour
from edictor.i18n import _

Index = QModelIndex | QPersistentModelIndex
_KEY_WIDTH = 26


class Choice(NamedTuple):
    tag: str
    meaning: str
    key: str = ""
    remark: str = ""


class Choices(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.offered: Sequence[Choice] = ()
        self.setAccessibleName(_("Tags to choose from"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setUniformItemSizes(True)
        self.setItemDelegate(_TwoLines(self))

    def offer(self, choices: Sequence[Choice]) -> None:
        if choices != self.offered:
            self.offered = choices
            self.clear()
            self.addItems([" ".join((each.key, each.tag, each.meaning, each.remark)).strip() for each in choices])
        self.setCurrentRow(0)

    @property
    def current(self) -> Choice | None:
        return self.offered[self.currentRow()] if self.currentRow() >= 0 else None

    def step(self, direction: int) -> None:
        if self.offered:
            self.setCurrentRow((self.currentRow() + direction) % len(self.offered))


class _TwoLines(QStyledItemDelegate):
    def __init__(self, choices: Choices) -> None:
        super().__init__(choices)
        self._choices = choices

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, 2 * self._choices.fontMetrics().height() + 8)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        choice, metrics, align = self._choices.offered[index.row()], self._choices.fontMetrics(), Qt.AlignmentFlag
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, colour("selection"))
        box = option.rect.adjusted(6 + _KEY_WIDTH * bool(choice.key), 4, -6, -4)
        if choice.key:
            key = box.adjusted(-_KEY_WIDTH, 0, 0, 0)
            key.setSize(QSize(_KEY_WIDTH - 8, metrics.height()))
            painter.setPen(colour("faint"))
            painter.drawRoundedRect(key, 3, 3)
            painter.setPen(colour("ink"))
            painter.drawText(key, align.AlignCenter, choice.key)
        painter.setPen(colour("ink"))
        painter.drawText(box, align.AlignRight | align.AlignTop, choice.remark)
        painter.drawText(
            box, align.AlignBottom, metrics.elidedText(choice.meaning, Qt.TextElideMode.ElideRight, box.width())
        )
        bold = QFont(self._choices.font())
        bold.setBold(True)
        painter.setFont(bold)
        painter.setPen(colour("tag"))
        painter.drawText(box, align.AlignTop, choice.tag)
        painter.restore()
