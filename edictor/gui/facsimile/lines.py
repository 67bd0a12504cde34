"""The link between the scan and the text: the highlighted line, clicks, and drawing zones."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPolygonF

from edictor.document.pages import Line, line_of, lines_of_page, set_zone, zone_of
from edictor.document.parts import Zone
from edictor.document.spacing import gap_after
from edictor.document.zones import Points, loosened, token_along, words_of_line, zones_of_page
from edictor.errors import EdictorError
from edictor.gui.facsimile.view import ScanView
from edictor.i18n import _, number

if TYPE_CHECKING:
    from edictor.gui.window import Window

_QUOTED = 9  # tokens of the line to draw that are shown
_LONGEST_PAGE = 5000  # tokens; a longer one is a text with no page breaks
_DRAWING_KEYS = (Qt.Key.Key_Escape, Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Delete, Qt.Key.Key_Backspace)


def _polygon(points: Points) -> QPolygonF:
    return QPolygonF([QPointF(*point) for point in loosened(points)])


class Lines(QObject):
    prompted = Signal(str)  # which line to draw; empty when the drawing ends

    def __init__(self, window: "Window", view: ScanView) -> None:
        super().__init__(view)
        self._window, self._workspace, self._view = window, window.workspace, view
        self._page = 0
        self._line: Line | None = None
        self._zone: Zone | None = None
        self._last_box: QRectF | None = None
        view.clicked.connect(lambda at: window.commands.run(lambda: self._click(at)))
        view.boxed.connect(lambda box: window.commands.run(lambda: self._draw(box)))

    def show_selected(self, page: int) -> None:
        """Highlights the selected token's line, if it is on `page`, the one in view."""
        text, cursor = self._workspace.text, self._workspace.cursor
        self.show_line(page, line_of(text, cursor) if text.tokens and page == self._workspace.page else None)

    def show_line(self, page: int, line: Line | None) -> None:
        self._page, self._line = page, line
        zone = zone_of(self._workspace.text, line) if line else None
        if zone is not self._zone:
            self._zone = zone
            self._view.set_highlight(_polygon(zone.points if zone else ()))
        if line and zone:
            self._view.reveal_highlight(0 if self._view.fit else self._share_of_cursor(line))
        if self._view.is_drawing:
            self._prompt()

    def written_area(self, page: int) -> QRectF:
        """What the page's zones cover, if every line has one."""
        text = self._workspace.text
        zones = zones_of_page(text, page) if len(text.page_range(page)) < _LONGEST_PAGE else {}
        if not zones or len(zones) < len(lines_of_page(text, page)):
            return QRectF()
        return QPolygonF([QPointF(*point) for points in zones.values() for point in points]).boundingRect()

    def _share_of_cursor(self, line: Line) -> float:
        words = list(words_of_line(self._workspace.text, line))
        before = sum(len(letters) + 1 for index, letters in words if index < self._workspace.cursor)
        return before / sum(len(letters) + 1 for _index, letters in words)

    def _click(self, at: QPointF) -> None:
        if not self._view.is_drawing:
            self._select(at)
        elif self._last_box is not None:
            # The same box again, moved only across the lines, which on screen run from left to right.
            shift = at - self._last_box.center()
            self._draw(self._last_box.translated(*((shift.x(), 0) if self._view.angle % 180 else (0, shift.y()))))

    def _select(self, at: QPointF) -> None:
        text, on_screen = self._workspace.text, self._view.transform()
        zones, at = zones_of_page(text, self._page), on_screen.map(at)
        boxes = {line: on_screen.map(_polygon(points)) for line, points in zones.items()}
        hits = [line for line in boxes if boxes[line].containsPoint(at, Qt.FillRule.WindingFill)]
        hits = hits or [line for line in boxes if boxes[line].boundingRect().contains(at)]
        if hits:
            line = min(hits, key=lambda line: abs(boxes[line].boundingRect().center().y() - at.y()))
            box = boxes[line].boundingRect()
            self._workspace.go_to(token_along(text, line, (at.x() - box.left()) / max(box.width(), 1)))
            self.show_line(self._page, line)
            self._window.show_tab(self._window.tab_name)
        elif not zones and text.page_range(self._page):
            self._window.say(_("To link this image to its text, choose Document > Facsimile > Draw line zones."))

    def start_drawing(self) -> None:
        """From the selected line on, or from the page's first if the selection is on another page."""
        text = self._workspace.text
        if not self._view.pyramid or not text.page_range(self._page):
            raise EdictorError(_("Zones link an image to its text. Attach this page's image and transcribe it first."))
        if self._line is None:
            self._go_to(lines_of_page(text, self._page)[0])
        self._last_box = None
        self._view.set_drawing(True)
        self._view.installEventFilter(self)
        self._view.setFocus()
        self._prompt()

    def stop_drawing(self) -> None:
        if self._view.is_drawing:
            self._view.set_drawing(False)
            self._view.removeEventFilter(self)
            self._view.set_outlines([])
            self.prompted.emit("")
            if self._window.tab_name:
                self._window.show_tab(self._window.tab_name)

    def _prompt(self) -> None:
        text = self._workspace.text
        lines = lines_of_page(text, self._page)
        if self._line is None or self._line not in lines:
            self.stop_drawing()
            return
        words = [letters + " " * bool(gap_after(text, index)) for index, letters in words_of_line(text, self._line)]
        quoted = "".join(words[:_QUOTED]).strip() + "…" * (len(words) > _QUOTED)
        position, total = number(lines.index(self._line) + 1), number(len(lines))
        self.prompted.emit(_("Line {line} of {total}: {words}", line=position, total=total, words=quoted))
        self._view.set_outlines([_polygon(points) for points in zones_of_page(text, self._page).values()])

    def _draw(self, box: QRectF) -> None:
        inside = (box & self._view.sceneRect()).toRect()
        if self._line and self._view.is_drawing and min(inside.width(), inside.height()) > 1:
            self._last_box = box
            left, top, right, bottom = inside.left(), inside.top(), inside.right(), inside.bottom()
            self._set_zone([(left, top), (right, top), (right, bottom), (left, bottom)], _("Draw a line's zone"))
            if not self._step(1):
                self.stop_drawing()
                self._window.say(_("That was the last line of the page."))

    def remove_zone(self) -> None:
        if not self._line or not zone_of(self._workspace.text, self._line):
            raise EdictorError(_("The selected line has no zone."))
        self._set_zone((), _("Remove the line's zone"))

    def _set_zone(self, points: Points, label: str) -> None:
        if line := self._line:
            self._workspace.apply(set_zone(self._workspace.text, line, points), label)
            self.show_line(self._page, line)

    def _step(self, direction: int) -> bool:
        lines = lines_of_page(self._workspace.text, self._page)
        at = lines.index(self._line) + direction if self._line in lines else 0
        if is_there := 0 <= at < len(lines):
            self._go_to(lines[at])
        return is_there

    def _go_to(self, line: Line) -> None:
        # A word that began on the line before stands for that line, and perhaps for another page.
        text, page = self._workspace.text, self._page
        own = (index for index, _letters in words_of_line(text, line) if index != line.index or not line.offset)
        if (first := next(own, None)) is not None:
            self._workspace.go_to(first)
        self.show_line(page, line)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.modifiers() or event.key() not in _DRAWING_KEYS:
            return False
        if event.type() == QEvent.Type.KeyPress:
            if event.key() == Qt.Key.Key_Escape:
                self.stop_drawing()
            elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
                self._step(1 if event.key() == Qt.Key.Key_Down else -1)
            else:
                self._set_zone((), _("Remove the line's zone"))
        event.accept()  # also as a ShortcutOverride, so that Delete removes no token
        return True
