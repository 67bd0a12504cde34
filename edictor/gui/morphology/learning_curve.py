"""Accuracy against the amount of training text: a rising end means that revising more will pay."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from edictor.i18n import _, number

Points = Sequence[tuple[int, float]]
_WORTHWHILE_GAIN = 0.5  # points of accuracy, from the last doubling of the text


def verdict(points: Points) -> str:
    if len(points) < 2:
        return ""
    (fewer, before), (more, after) = points[-2:]
    gain = _(
        "Going from {fewer} to {more} tokens changed the accuracy by {gain} points.",
        fewer=number(fewer),
        more=number(more),
        gain=("+" if after >= before else "") + number(after - before, 1),
    )
    pays = after - before >= _WORTHWHILE_GAIN
    return f"{gain} " + (_("Revising more text will pay.") if pays else _("More text will add little."))


class LearningCurve(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._points: Points = ()
        self.setAccessibleName(_("Learning curve"))

    def show_points(self, points: Points) -> None:
        self._points = points
        self.setAccessibleDescription("; ".join(f"{number(tokens)}: {number(score, 1)}%" for tokens, score in points))
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(260, 8 * self.fontMetrics().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        if len(self._points) < 2:
            return
        line = self.fontMetrics().height()
        plot = QRectF(self.rect()).adjusted(2.6 * line, 2.6 * line, -2 * line, -1.8 * line)
        scores = [score for _tokens, score in self._points]
        low, span = min(scores), max(max(scores) - min(scores), 2)
        most = max(self._points[-1][0], 1)
        spots = [
            QPointF(plot.left() + plot.width() * tokens / most, plot.bottom() - plot.height() * (score - low) / span)
            for tokens, score in self._points
        ]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignHCenter, _("Accuracy by tokens learnt"))
            labelled = -100.0
            for spot, (tokens, score) in zip(spots, self._points, strict=True):
                beside = QRectF(spot.x() - 6.3 * line, spot.y() - 1.2 * line, 6 * line, line)
                painter.drawText(beside, Qt.AlignmentFlag.AlignRight, number(score, 1))
                if spot.x() - labelled >= 2.8 * line:  # the first points may crowd
                    labelled = spot.x()
                    under = QRectF(spot.x() - 3 * line, plot.bottom() + 10, 6 * line, line)
                    painter.drawText(under, Qt.AlignmentFlag.AlignCenter, number(tokens))
            painter.setPen(self.palette().placeholderText().color())
            painter.drawLine(QPointF(plot.left(), plot.bottom() + 8), QPointF(plot.right(), plot.bottom() + 8))
            painter.setPen(QPen(self.palette().link(), 2))
            painter.setBrush(self.palette().link())
            painter.drawPolyline(spots)
            for spot in spots:
                painter.drawEllipse(spot, 3, 3)
