"""A sentence drawn with labelled arcs, from each head to its dependents."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontMetricsF,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QPolygonF,
)
from PySide6.QtWidgets import QApplication, QWidget

from edictor.gui.theme import colour, reading_font
from edictor.i18n import _
from edictor.rules.words import ROOT, Link

_MARGIN, _GAP, _STEP, _ARROW = 8, 18, 16, 6
_KEY = Qt.Key
_STEPS: dict[int, int] = {_KEY.Key_Left: -1, _KEY.Key_Right: 1, _KEY.Key_Home: -(10**6), _KEY.Key_End: 10**6}
_ENTER = (_KEY.Key_Return, _KEY.Key_Enter)
_TAKEN = (*_STEPS, *_ENTER, _KEY.Key_Up, _KEY.Key_Down, _KEY.Key_Space, _KEY.Key_Delete, _KEY.Key_Backspace)


class Node(NamedTuple):
    form: str
    tag: str
    link: Link | None
    by_machine: bool


def levels(links: Sequence[Link | None]) -> dict[int, int]:
    """For each dependent, how high its arc must be to pass over the shorter ones."""
    spans = {at: sorted((at, link.head)) for at, link in enumerate(links) if link and link.head != ROOT}
    taken, found = [0] * len(links), {}
    for at, (left, right) in sorted(spans.items(), key=lambda item: item[1][1] - item[1][0]):
        found[at] = max(taken[left:right]) + 1
        taken[left:right] = [found[at]] * (right - left)
    return found


class ArcView(QWidget):
    word_chosen = Signal(int)
    head_chosen = Signal(object)  # an index, ROOT or None, for the selected word
    relation_wanted = Signal(str)  # with what was typed
    sentence_stepped = Signal(int)
    picking_changed = Signal()
    attention_moved = Signal(int)  # to this x, which should be in view

    def __init__(self) -> None:
        super().__init__()
        self.nodes: Sequence[Node] = ()
        self.selected = 0
        self.candidate: int | None = None  # the head being picked
        self._edges: list[float] = [_MARGIN]
        self._levels: dict[int, int] = {}
        self._pressed: QPointF | None = None
        self._word_font = reading_font(12)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(_("Dependencies"))

    def show_nodes(self, nodes: Sequence[Node], selected: int) -> None:
        if nodes != self.nodes:
            self.nodes = nodes
            word, small = QFontMetricsF(self._word_font), QFontMetricsF(self.font())
            widths = (
                max(word.horizontalAdvance(form), *map(small.horizontalAdvance, (tag, link.relation if link else "")))
                for form, tag, link, _by_machine in nodes
            )
            self._edges = list(accumulate((min(width, 300) + _GAP for width in widths), initial=_MARGIN))
            # Arcs to punctuation are long and say little, so each is drawn only while its mark is selected.
            self._levels = levels([None if n.link and n.link.relation == "punct" else n.link for n in nodes])
            self.setMinimumWidth(round(self._edges[-1]) + _MARGIN)
        self.selected = selected
        self.pick(None)
        if nodes:
            node = nodes[selected]
            head = nodes[node.link.head].form if node.link and node.link.head != ROOT else ""
            self.setAccessibleDescription(f"{node.form} {node.link.relation if node.link else ''} {head}")
            self.attention_moved.emit(round(self.word_rect(selected).center().x()))

    def pick(self, candidate: int | None) -> None:
        if candidate != self.candidate:
            self.candidate = candidate
            self.picking_changed.emit()
        self.update()

    def word_rect(self, at: int) -> QRectF:
        small, word = self.fontMetrics().height(), QFontMetricsF(self._word_font).height()
        return QRectF(self._edges[at], self.height() - small - word - 2, self._edges[at + 1] - self._edges[at], word)

    def label_rect(self, at: int) -> QRectF:
        word, height = self.word_rect(at), self.fontMetrics().height()
        return QRectF(word.x(), word.y() - height, word.width(), height)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(event.rect(), colour("paper"))
            if not self.nodes:
                return
            for at in range(self._index_at(event.rect().left()), self._index_at(event.rect().right()) + 1):
                self._paint_word(painter, at)
            top = max(self._levels.values(), default=1)
            step = min(_STEP, (self.label_rect(0).top() - _ARROW - 4) / (top + 0.5))
            for at, node in enumerate(self.nodes):
                if node.link and at != self.selected and (at in self._levels or node.link.head == ROOT):
                    pen = QPen(self._ink(node), 1 if node.by_machine else 1.8)
                    self._paint_arc(painter, at, node.link.head, self._levels.get(at, top) * step, pen)
            link = self.nodes[self.selected].link
            if self.candidate is not None and self.candidate != self.selected:
                pen = QPen(colour("accent"), 2, Qt.PenStyle.DashLine)
                self._paint_arc(painter, self.selected, self.candidate, (top + 0.5) * step, pen)
            elif link:
                height = self._levels.get(self.selected, top + 0.5) * step
                self._paint_arc(painter, self.selected, link.head, height, QPen(colour("accent"), 2.4))

    def _ink(self, node: Node) -> QColor:
        return colour("faint" if node.by_machine else "confirmed")

    def _paint_word(self, painter: QPainter, at: int) -> None:
        node, word, label = self.nodes[at], self.word_rect(at), self.label_rect(at)
        tag, centred = label.translated(0, label.height() + word.height()), Qt.AlignmentFlag.AlignCenter
        if at in (self.selected, self.candidate):
            outlined = at == self.candidate or self.hasFocus()
            painter.setPen(colour("accent" if outlined else "selection"))
            painter.setBrush(colour("selection" if at == self.selected else "paper"))
            painter.drawRoundedRect(label.united(tag).adjusted(2, 0, -2, 0), 4, 4)
        painter.setFont(self._word_font)
        painter.setPen(colour("ink"))
        painter.drawText(word, centred, node.form)
        painter.setFont(self.font())
        painter.setPen(colour("faint"))
        painter.drawText(tag, centred, node.tag)
        painter.setPen(colour("doubtful" if not node.link else "proposed" if node.by_machine else "confirmed"))
        painter.drawText(label, centred, node.link.relation if node.link else "?")

    def _paint_arc(self, painter: QPainter, dependent: int, head: int, height: float, pen: QPen) -> None:
        base, end = self.label_rect(dependent).top(), self.word_rect(dependent).center().x()
        path = QPainterPath(QPointF(end, base - _ARROW))
        if head == ROOT:
            path.lineTo(end, 2)
        else:
            side = 1 if head > dependent else -1
            start, top = self.word_rect(head).center().x() - side * 8, base - _ARROW - height
            bend = min(8, height, abs(start - end) / 2)
            path.lineTo(end, top + bend)
            path.quadTo(end, top, end + side * bend, top)
            path.lineTo(start - side * bend, top)
            path.quadTo(start, top, start, top + bend)
            path.lineTo(start, base)
        painter.strokePath(path, pen)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(pen.color())
        corners = [QPointF(end, base), QPointF(end - 3.5, base - _ARROW), QPointF(end + 3.5, base - _ARROW)]
        painter.drawPolygon(QPolygonF(corners))

    def _index_at(self, x: float) -> int:
        return max(0, min(bisect_right(self._edges, x) - 1, len(self.nodes) - 1))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self.nodes or event.button() != Qt.MouseButton.LeftButton:
            return
        at = self._index_at(event.position().x())
        if self.candidate is not None:
            self._choose(at)
        else:
            self.word_chosen.emit(at)
            self._pressed = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed and (event.position() - self._pressed).manhattanLength() > QApplication.startDragDistance():
            at = self._index_at(event.position().x())
            self.pick(ROOT if at == self.selected and event.position().y() < _STEP else at)
            self.attention_moved.emit(round(event.position().x()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed and self.candidate is not None:
            self._choose(self.candidate)
        self._pressed = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.nodes:
            self.relation_wanted.emit("")

    def _choose(self, head: int) -> None:
        self.pick(None)
        if head != self.selected:
            self.head_chosen.emit(head)

    def event(self, event: QEvent) -> bool:
        is_override = event.type() == QEvent.Type.ShortcutOverride
        if is_override and isinstance(event, QKeyEvent) and event.key() in _TAKEN and not _is_command(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, picking = event.key(), self.candidate is not None
        if _is_command(event):
            event.ignore()
        elif key in (_KEY.Key_Up, _KEY.Key_Down) and not picking:
            self.sentence_stepped.emit(-1 if key == _KEY.Key_Up else 1)
        elif not self.nodes:
            event.ignore()
        elif picking or key == _KEY.Key_Space:
            self._key_while_picking(key)
        elif key in _STEPS:
            self.word_chosen.emit(self._stepped(self.selected, key))
        elif key in (_KEY.Key_Delete, _KEY.Key_Backspace):
            self.head_chosen.emit(None)
        elif key in _ENTER or event.text().isalpha():
            self.relation_wanted.emit(event.text().strip())
        else:
            event.ignore()

    def _key_while_picking(self, key: int) -> None:
        if self.candidate is None:
            self.pick(self.selected)
        elif key in _STEPS:
            at = self._stepped(self.selected if self.candidate == ROOT else self.candidate, key)
            self.pick(at)
            self.attention_moved.emit(round(self.word_rect(at).center().x()))
        elif key == _KEY.Key_Up:
            self.pick(ROOT)
        elif key in (*_ENTER, _KEY.Key_Space):
            self._choose(self.candidate)
        elif key == _KEY.Key_Escape:
            self._pressed = None
            self.pick(None)

    def _stepped(self, at: int, key: int) -> int:
        return max(0, min(at + _STEPS[key], len(self.nodes) - 1))


def _is_command(event: QKeyEvent) -> bool:
    modifiers = Qt.KeyboardModifier
    return bool(event.modifiers() & (modifiers.ControlModifier | modifiers.AltModifier | modifiers.MetaModifier))
