"""The canvas: a scan that can be zoomed, moved and turned, with the zones of its lines."""

from typing import Literal

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QImage,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPen,
    QPolygonF,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QFrame, QGraphicsScene, QGraphicsView, QRubberBand

from edictor.gui.facsimile.pyramid import Pyramid
from edictor.gui.theme import colour
from edictor.i18n import _

Fit = Literal["width", "page"]
_OUTLINE = QColor("#1f5fbf")  # not the theme's: it lies on the scan, which is as light in the dark theme
_MOST_ZOOM = 16.0


class ScanView(QGraphicsView):
    """Its scene counts in the pixels that zones do."""

    clicked = Signal(QPointF)
    boxed = Signal(QRectF)  # dragged out while `is_drawing`

    def __init__(self) -> None:
        super().__init__()
        self.setScene(QGraphicsScene(self))
        self.pyramid: Pyramid | None = None
        self.fit: Fit | None = "width"
        self.zoom, self.angle = 1.0, 0
        self.highlight = QPolygonF()
        self.is_drawing = False
        self._fitted = QRectF()
        self._outlines: list[QPolygonF] = []
        self._tones: list[int] | None = None
        self._patch: tuple[int, QImage, QRectF] | None = None
        self._pressed = self._dragged = QPoint()
        self._has_moved = False
        self._band = QRubberBand(QRubberBand.Shape.Rectangle, self.viewport())
        self.setAccessibleName(_("Facsimile"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click must not take the keyboard from the text
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheBackground)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # else fitting the width could oscillate
        self.setTransformationAnchor(QGraphicsView.ViewportAnchor.NoAnchor)
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.set_drawing(False)

    def show_scan(self, pyramid: Pyramid | None, written: QRectF | None = None) -> None:
        """Shows the top of a page, as wide on screen as the one before it.

        If the `written` area has wide margins around it, fitting the width leaves them out.
        """
        if pyramid:
            inside = pyramid.bounds & (written or QRectF())
            margin = inside.width() / 25
            has_margins = 0.25 < inside.width() / pyramid.bounds.width() < 0.75
            self._fitted = inside.adjusted(-margin, -margin, margin, margin) if has_margins else pyramid.bounds
            self.zoom *= self.sceneRect().width() / pyramid.bounds.width() or 1
            self.setSceneRect(pyramid.bounds)
        self.pyramid = pyramid
        self._repaint_scan()
        self._transform()
        self.verticalScrollBar().triggerAction(self.verticalScrollBar().SliderAction.SliderToMinimum)

    def set_tones(self, tones: list[int] | None) -> None:
        self._tones = tones
        self._repaint_scan()

    def _repaint_scan(self) -> None:
        self._patch = None
        self.resetCachedContent()
        self.viewport().update()

    def set_fit(self, fit: Fit) -> None:
        self.fit = fit
        self._transform()

    def turn(self, degrees: int) -> None:
        self.angle = (self.angle + degrees) % 360
        self._transform()

    def zoom_by(self, factor: float, around: QPoint | None = None) -> None:
        if self.pyramid:
            self.fit, self.zoom = None, max(self._fitting("page") / 2, min(self.zoom * factor, _MOST_ZOOM))
            self._transform(around)

    def scroll_by(self, screens: float) -> None:
        self._pan(QPoint(0, round(screens * self.viewport().height())))

    def _pan(self, by: QPoint) -> None:
        for bar, distance in ((self.horizontalScrollBar(), by.x()), (self.verticalScrollBar(), by.y())):
            bar.setValue(bar.value() + distance)

    def _fitting(self, fit: Fit) -> float:
        area = self._fitted if fit == "width" else self.sceneRect()
        turned, room = QTransform().rotate(self.angle).mapRect(area), self.maximumViewportSize()
        across, down = max(room.width() - 4, 1) / turned.width(), max(room.height() - 4, 1) / turned.height()
        return across if fit == "width" else min(across, down)

    def _transform(self, around: QPoint | None = None) -> None:
        """Applies the zoom and the angle, keeping in place what is at `around`, by default the middle."""
        if self.pyramid:
            around = self.viewport().rect().center() if around is None else around
            held = self.mapToScene(around)
            self.zoom = self._fitting(self.fit) if self.fit else self.zoom
            self.setTransform(QTransform().rotate(self.angle).scale(self.zoom, self.zoom))
            self._pan(self.mapFromScene(held) - around)
            if self.fit:
                self._pan(QPoint(self.mapFromScene(self._fitted.center()).x() - self.viewport().width() // 2, 0))

    def set_highlight(self, outline: QPolygonF) -> None:
        if outline != self.highlight:
            for changed in (self.highlight, outline):
                self.viewport().update(self.mapFromScene(changed).boundingRect().adjusted(-3, -3, 3, 3))
            self.highlight = outline

    def reveal_highlight(self, share: float) -> None:
        """Scrolls to the highlighted line; if it is too long to be seen whole, to this share of its length."""
        if self.highlight.isEmpty() or not self.pyramid:
            return
        line, room = self.mapFromScene(self.highlight).boundingRect(), self.viewport().rect()
        if line.width() > room.width():
            word = line.left() + round(share * line.width())
            line = line & QRect(word - room.width() // 4, line.top(), room.width() // 2, line.height())
        across = min(line.left(), 0) or max(line.right() - room.right(), 0)
        margin = min(line.height(), room.height() // 5)  # the next line is worth seeing too
        is_seen = line.top() >= margin and line.bottom() <= room.bottom() - margin
        self._pan(QPoint(across, 0 if is_seen else line.center().y() - room.height() * 2 // 5))

    def set_drawing(self, is_drawing: bool) -> None:
        self.is_drawing = is_drawing
        self.viewport().setCursor(Qt.CursorShape.CrossCursor if is_drawing else Qt.CursorShape.OpenHandCursor)

    def set_outlines(self, outlines: list[QPolygonF]) -> None:
        if outlines != self._outlines:
            self._outlines = outlines
            self.viewport().update()

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(rect, colour("window"))
        seen = self.mapToScene(self.viewport().rect()).boundingRect() & self.sceneRect()
        if self.pyramid and not seen.isEmpty():
            level = self.pyramid.level_for(self.zoom * self.devicePixelRatioF())
            if not self._patch or self._patch[0] != level or not self._patch[2].adjusted(-1, -1, 1, 1).contains(seen):
                spare = seen.height() / 6
                wanted = seen.adjusted(-spare, -spare, spare, spare)
                self._patch = (level, *self.pyramid.patch(level, wanted, self._tones))
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self._patch[2], self._patch[1])

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        if self.pyramid:
            pen = QPen(_OUTLINE, self.devicePixelRatioF(), Qt.PenStyle.DashLine)
            pen.setCosmetic(True)
            painter.setPen(pen)
            for outline in self._outlines:
                painter.drawPolygon(outline)
            pen.setWidthF(1.5 * self.devicePixelRatioF())  # an outline only: any fill would dim the ink
            pen.setStyle(Qt.PenStyle.SolidLine)
            painter.setPen(pen)
            painter.drawPolygon(self.highlight)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._transform(QPoint())

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.resetCachedContent()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._pan(QPoint(0, -(event.angleDelta().y() or event.angleDelta().x())))
        elif event.phase() != Qt.ScrollPhase.NoScrollPhase and not event.modifiers():  # fingers on a touchpad
            self._pan(-event.pixelDelta())
        else:
            self._pan(QPoint(-event.angleDelta().x(), 0))
            self.zoom_by(1.2 ** (event.angleDelta().y() / 120), event.position().toPoint())
        event.accept()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.zoom_by(1 + event.value(), event.position().toPoint())
            return True
        return super().viewportEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self._dragged = event.position().toPoint()
        self._has_moved = False

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position().toPoint()
        self._has_moved |= (at - self._pressed).manhattanLength() >= QApplication.startDragDistance()
        if not event.buttons() or not self._has_moved:
            return
        if self.is_drawing and event.buttons() & Qt.MouseButton.LeftButton:
            self._band.setGeometry(QRect.span(self._pressed, at))
            self._band.show()
        else:
            self._pan(self._dragged - at)
        self._dragged = at

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._band.hide()
        if event.button() == Qt.MouseButton.LeftButton and self.pyramid:
            at = self.mapToScene(event.position().toPoint())
            if not self._has_moved:
                self.clicked.emit(at)
            elif self.is_drawing:
                self.boxed.emit(QRectF(self.mapToScene(self._pressed), at).normalized())
