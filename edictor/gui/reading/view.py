"""The text view: scrolling, painting and finding what is where."""

from collections.abc import Iterator
from itertools import islice

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QPainter, QPaintEvent, QRegion, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from edictor.document.edits import Edit, TokenChange, follow
from edictor.document.text import Splice, Text
from edictor.gui.reading.cells import Display, Typesetter
from edictor.gui.reading.painting import LEFT, TOP, paint_row
from edictor.gui.reading.rows import Placed, Row, RowSetter, Start
from edictor.gui.theme import colour
from edictor.gui.workspace import Workspace
from edictor.i18n import _

_RIGHT = 20
_MEASURE = 46  # the longest row of running text, in line heights: wider is hard to read


class PageView(QAbstractScrollArea):
    """Shows the workspace's text and selection. The scroll bar counts tokens, since rows off screen do not exist."""

    moved = Signal()  # rows were set again or scrolled

    def __init__(self, workspace: Workspace, display: Display, points: float) -> None:
        super().__init__()
        self.workspace, self.display, self.typesetter = workspace, display, Typesetter(points)
        self._setter: RowSetter | None = None
        self._top: Start = (0, 0)
        self._rows: list[Row] | None = None  # those on screen
        self._above: list[Row] = []  # those scrolled past, kept so that scrolling back does not reflow
        self._painted: list[tuple[int, Row, object]] = []
        self._wheel = 0.0
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.verticalScrollBar().actionTriggered.connect(self._scroll_by_bar)
        workspace.text_switched.connect(self._start_afresh)
        workspace.profile_changed.connect(self._reset)
        workspace.edited.connect(self._follow_edit)
        workspace.cursor_moved.connect(self.reveal)

    def set_display(self, display: Display, points: float | None = None) -> None:
        self.display = display
        if points is not None:
            self.typesetter = Typesetter(points)
        self._reset()

    def _start_afresh(self) -> None:
        self._top = (0, 0)
        self._reset()

    def _reset(self) -> None:
        self._setter = None
        self._set_again()

    def _set_again(self) -> None:
        self._rows, self._above, self._painted = None, [], []
        self._top = (min(self._top[0], max(len(self.workspace.text.tokens) - 1, 0)), 0)
        self.viewport().update()
        if self.isVisible():
            self.scroll_to(self._top[0])  # rows may now start at other tokens
        self.reveal()

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        if self._rows and (changed := _only_changed_token(edit, inverse, self.workspace.text)) is not None:
            self._rows, self._above = self._mended(self._rows, changed), []
            return
        index, part = self._top
        for step in edit:
            if isinstance(step, TokenChange) and step.text is self.workspace.text:
                part *= not any(each.start <= index < each.stop for each in step.splices)
                index = index and follow(index, step.splices)
        self._top = (index, part) if index < len(self.workspace.text.tokens) else (0, 0)
        self._rows, self._above = None, []

    def _mended(self, rows: list[Row], changed: int) -> list[Row]:
        """The rows after one token changed its look: set again from the row before it, until they fall into step."""
        first = max(next((at for at, row in enumerate(rows) if row.cells[-1].token >= changed), len(rows)) - 1, 0)
        later = {row.start: at for at, row in enumerate(rows) if row.start[0] > changed}

        def fresh() -> Iterator[Row]:
            for row in self.setter.rows(rows[first].start):
                if row.start in later:
                    yield from rows[later[row.start] : -1]
                    yield from self.setter.rows(rows[-1].start)
                    return
                yield row

        return self._filled(rows[:first], fresh())

    def _row_width(self) -> int:
        width = self.viewport().width() - LEFT - _RIGHT
        return width if self.display.follows_lines else min(width, _MEASURE * self.typesetter.line_height)

    @property
    def setter(self) -> RowSetter:
        if self._setter is None:
            workspace, width = self.workspace, self._row_width()
            self._setter = RowSetter(workspace.text, workspace.profile, self.display, self.typesetter, width)
        return self._setter

    @property
    def rows(self) -> list[Row]:
        if self._rows is None:
            self._rows = self._filled([], self.setter.rows(self._top))
        return self._rows

    def _filled(self, rows: list[Row], more: Iterator[Row]) -> list[Row]:
        """`rows` cut or extended to what the screen needs, and one more."""
        kept: list[Row] = []
        y = TOP
        for source in (rows, more):
            for row in source:
                kept.append(row)
                if y > self.viewport().height():
                    return kept
                y += row.height
        return kept

    def rows_on_screen(self) -> Iterator[tuple[int, Row]]:
        y = TOP
        for row in self.rows:
            yield y, row
            y += row.height

    def scroll_rows(self, count: int) -> None:
        rows = list(self.rows)
        if rows and count > 0:
            rows += islice(self.setter.rows(rows[-1].start), 1, count + 1)
            passed = min(count, len(rows) - 1)
            self._above, rows = [*self._above[-200:], *rows[:passed]], rows[passed:]
        for _step in range(-count if rows else 0):
            if above := self._above or self.setter.rows_before(rows[0].start):
                rows, self._above = [above[-1], *rows], above[:-1]
        self._rows = self._filled(rows, islice(self.setter.rows(rows[-1].start), 1, None) if rows else iter(()))
        self._top = rows[0].start if rows else (0, 0)
        self._show()

    def scroll_to(self, index: int, rows_above: int = 0) -> None:
        """Puts a token's row at the top, or so many rows under it."""
        if not self.workspace.text.tokens:
            return
        index = min(index, len(self.workspace.text.tokens) - 1)
        passed: list[Row] = []
        for row in self.setter.rows((self.setter.natural_start(index), 0)):
            if row.cells[-1].token >= index:
                self._top, self._rows, self._above = row.start, None, passed
                break
            passed.append(row)
        self.scroll_rows(-rows_above)

    def reveal(self) -> None:
        """Keeps the selected token on screen, with a row to spare under it."""
        if not self.isVisible():
            return
        cursor, height = self.workspace.cursor, self.viewport().height()
        fitting = max(height // self.setter.text_height, 1)
        found = next(((y, row) for y, row in self.rows_on_screen() if row.cells[-1].token >= cursor), None)
        if found is None or cursor < self._top[0]:
            text = self.workspace.text
            self.scroll_to(cursor, 0 if text.page_starts[text.page_of(cursor)] == cursor else fitting // 4)
        elif found[0] + found[1].height * (1 + (found[1] is not self.rows[-1])) > height:
            self.scroll_rows(self.rows.index(found[1]) - fitting // 4)
        else:
            self._show()

    def _show(self) -> None:
        """Repaints only the rows that differ from what is on screen."""
        now = [(y, row, self._selected_in(row)) for y, row in self.rows_on_screen()]
        region, width = QRegion(), self.viewport().width()
        for these, those in ((now, self._painted), (self._painted, now)):
            for at, entry in enumerate(these):
                if at >= len(those) or entry != those[at]:
                    region += QRect(0, entry[0] - 3, width, entry[1].height + 6)
        self._painted = now
        self.viewport().update(region)
        bar, shown = self.verticalScrollBar(), now[-1][1].cells[-1].token - self._top[0] if now else 0
        bar.setRange(0, max(len(self.workspace.text.tokens) - 1, 0))
        bar.setPageStep(max(shown, 100))
        if not bar.isSliderDown():
            bar.setValue(self._top[0])
        self.moved.emit()

    def _selected_in(self, row: Row) -> object:
        selection = self.workspace.selection
        if selection.start > row.cells[-1].token or selection.stop <= row.cells[0].token:
            return None
        return selection, self.workspace.cursor, self.workspace.segment

    def is_current(self, placed: Placed) -> bool:
        if placed.token != self.workspace.cursor or placed.cell.segment is None:
            return False
        return not self.display.shows_tags or placed.cell.segment == self.workspace.segment

    def rect_of(self, index: int, segment: int = 0) -> QRectF | None:
        """Where a token's segment is in the viewport, if it is on screen."""
        for y, row in self.rows_on_screen():
            for placed in row.cells if row.cells[-1].token >= index else ():
                if placed.token == index and placed.cell.segment == segment * self.display.shows_tags:
                    return QRectF(LEFT + placed.x, y + row.above, placed.cell.width, self.setter.text_height)
        return None

    def cell_at(self, point: QPointF) -> Placed | None:
        """The cell nearest to a point of the viewport."""
        rows = (row for y, row in self.rows_on_screen() if point.y() < y + row.height)
        row = next(rows, self.rows[-1] if self.rows else None)
        return nearest(row.cells, point.x() - LEFT) if row else None

    def _scroll_by_bar(self, action: int) -> None:
        bar = self.verticalScrollBar()
        kinds, page = bar.SliderAction, max(len(self.rows) - 3, 1)
        steps = {kinds.SliderSingleStepAdd: 1, kinds.SliderSingleStepSub: -1}
        steps |= {kinds.SliderPageStepAdd: page, kinds.SliderPageStepSub: -page}
        if kinds(action) in steps:
            self.scroll_rows(steps[kinds(action)])
        else:
            self.scroll_to(bar.sliderPosition())

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        """The bar follows the rows, not the other way round, so there is nothing to repaint."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.ignore()  # the window zooms
            return
        self._wheel -= event.angleDelta().y() / 40 / self.display.depth
        if whole := int(self._wheel):
            self._wheel -= whole
            self.scroll_rows(whole)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._setter is not None and self._setter.width != self._row_width():
            self._setter.width = self._row_width()
            self._set_again()
        else:
            self._rows = None

    def showEvent(self, event: QShowEvent) -> None:
        self.reveal()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.viewport().update()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """The selection looks the same with or without focus, so the default repaint is saved."""

    focusOutEvent = focusInEvent

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), colour("paper"))
            if not self.rows:
                painter.setPen(colour("faint"))
                hint = _("This text is empty. Write it in the Transcription tab.")
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, hint)
            for y, row in self.rows_on_screen():
                if event.region().intersects(QRect(0, y - 3, self.viewport().width(), row.height + 6)):
                    paint_row(painter, self, row, y)


def _only_changed_token(edit: Edit, inverse: Edit, text: Text) -> int | None:
    """The token that an edit changed, if it is the only one and the structure around it stays."""
    match edit, inverse:
        case [TokenChange(owner, [Splice(index, _stop, [new])])], [TokenChange(_text, [Splice(_start, _end, [old])])]:
            is_same = (new.opens, new.breaks, new.place) == (old.opens, old.breaks, old.place)
            return index if owner is text and is_same and not new.inner_breaks else None
    return None


def nearest(cells: list[Placed], x: float) -> Placed:
    return min(cells, key=lambda placed: max(placed.x - x, x - placed.x - placed.cell.width))
