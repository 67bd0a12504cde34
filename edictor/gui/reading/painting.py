"""Painting one row of the text view."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from edictor.gui.reading.cells import Run
from edictor.gui.reading.rows import Row
from edictor.gui.theme import colour

if TYPE_CHECKING:
    from edictor.gui.reading.view import PageView

LEFT, TOP = 48, 12  # margins; the left one holds the line numbers


def paint_row(painter: QPainter, view: "PageView", row: Row, y: int) -> None:
    top = y + row.above
    if row.heading or row.label:
        _paint_margin(painter, view, row, y)
    selection = view.workspace.selection
    for placed in row.cells:
        if placed.token in selection and placed.cell.segment is not None:
            is_current = view.is_current(placed)
            if is_current or len(selection) > 1:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(colour("accent"), 1.2) if is_current else QPen(Qt.PenStyle.NoPen))
                painter.setBrush(colour("selection"))
                box = QRectF(LEFT + placed.x - 2.5, top + 0.5, placed.cell.width + 5, view.setter.text_height - 1)
                painter.drawRoundedRect(box, 3, 3)
                painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    font = role = None
    for placed in row.cells:
        for run in placed.cell.runs:
            if run.font is not font:
                painter.setFont(font := run.font)
            if run.role != role:
                painter.setPen(colour(role := run.role))
            x = LEFT + placed.x + run.x
            painter.drawStaticText(QPointF(x, top + run.y), run.shape)
            if run.underline:
                _paint_underline(painter, run, x, top + run.baseline)
                role = None


def _paint_margin(painter: QPainter, view: "PageView", row: Row, y: int) -> None:
    font, metrics = view.typesetter.font("s")
    painter.setFont(font)
    painter.setPen(colour("faint"))
    baseline = y + row.above + view.typesetter.baseline
    painter.drawText(QPointF(LEFT - 14 - metrics.horizontalAdvance(row.label), baseline), row.label)
    painter.drawText(QPointF(LEFT, y + row.above * 0.8), row.heading)
    if row.is_ruled:
        painter.setPen(colour("rule"))
        middle = y + row.above * 0.8 - metrics.xHeight() / 2
        painter.drawLine(
            QLineF(LEFT + metrics.horizontalAdvance(row.heading) + 10, middle, LEFT + view.setter.width, middle)
        )


def _paint_underline(painter: QPainter, run: Run, x: float, baseline: float) -> None:
    y = baseline + 4
    if run.underline == "wavy":
        painter.drawPolyline([QPointF(x + at, y - (at % 4)) for at in range(0, int(run.width) + 1, 2)])
    elif run.underline == "struck":
        middle = baseline - run.font.pointSizeF() * 0.3
        painter.drawLine(QLineF(x - 2, middle, x + run.width + 2, middle))
    else:
        if run.underline == "dotted":
            painter.setPen(QPen(colour(run.role), 2, Qt.PenStyle.DotLine))
        else:
            faded = colour(run.role).toRgb()
            faded.setAlpha(110)
            painter.setPen(faded)
        painter.drawLine(QLineF(x, y, x + run.width, y))
