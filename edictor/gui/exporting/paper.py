"""The text on numbered pages, for a PDF or a printer."""

from collections.abc import Iterable, Iterator, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextCharFormat,
    QTextLayout,
    QTextOption,
)

from edictor.errors import EdictorError
from edictor.formats.exports.catalogue import GENERATOR
from edictor.formats.exports.typesetting import LABEL, POINTS, RAISED, Paragraph, Span, Style
from edictor.gui.positions import units
from edictor.gui.theme import reading_font
from edictor.i18n import _
from edictor.progress import Progress

LINE_END = "\u2028"  # ends a line and not its paragraph
MARGINS = QMarginsF(25, 22, 25, 16)  # mm
_GREY = QColor("#666666")
_LONGEST = 20_000  # characters laid out at once: Qt slows down on a longer paragraph


def with_notes(paragraphs: Iterable[Paragraph]) -> Iterator[Paragraph]:
    """Comments become numbered notes at the end."""
    notes: list[Paragraph] = []
    for paragraph in paragraphs:
        spans = []
        for span in paragraph.spans:
            spans.append(span)
            for at, comment in enumerate(span.comments):
                spans.append(Span("," * bool(at) + str(len(notes) + 1), frozenset([RAISED])))
                said = ": ".join(filter(None, (comment.title, comment.text)))
                signed = f" ({comment.author})" if comment.author else ""
                notes.append(Paragraph("note", [Span(f"{len(notes) + 1}. {said}{signed}")]))
        yield paragraph._replace(spans=spans)
    if notes:
        yield Paragraph("heading", [Span(_("Notes"))])
        yield from notes


def alignment(style: Style, *, justified: bool) -> Qt.AlignmentFlag:
    if style not in ("body", "note"):
        return Qt.AlignmentFlag.AlignHCenter
    return Qt.AlignmentFlag.AlignJustify if justified else Qt.AlignmentFlag.AlignLeft


def look(style: Style, span: Span, grey: QColor) -> QTextCharFormat:
    font = reading_font(9 if LABEL in span.formats else POINTS[style])
    font.setBold("b" in span.formats or style == "heading")
    font.setItalic("i" in span.formats or style == "byline")
    font.setUnderline("u" in span.formats)
    shown = QTextCharFormat()
    shown.setFont(font)
    if RAISED in span.formats:
        shown.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignSuperScript)
    if LABEL in span.formats or style == "margin":
        shown.setForeground(grey)
    return shown


def pdf(paragraphs: Sequence[Paragraph], title: str, progress: Progress) -> bytes:
    file = QBuffer()
    file.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(file)
    writer.setTitle(title)
    writer.setCreator(GENERATOR)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(MARGINS, QPageLayout.Unit.Millimeter)
    print_on(writer, paragraphs, progress)
    return bytes(file.data().data())


def print_on(
    device: QPagedPaintDevice, paragraphs: Sequence[Paragraph], progress: Progress, pages: range | None = None
) -> None:
    """`pages` are those to print, from 1; by default all."""
    painter = QPainter()
    if not painter.begin(device):
        raise EdictorError(_("The printer could not be started."))
    try:
        press = _Press(device, painter, pages)
        total, done = sum(len(span.text) for each in paragraphs for span in each.spans), 0
        for paragraph in with_notes(paragraphs):
            if paragraph.starts_page:
                press.turn_page()
            for spans in _portions(paragraph.spans):
                progress(min(done / (total + 1), 1))
                press.set_lines(paragraph.style, spans)
                done += sum(len(span.text) for span in spans)
            press.skip(points=7)
    finally:
        painter.end()


def _portions(spans: Sequence[Span]) -> Iterator[list[Span]]:
    """A huge paragraph in several, parted at a line end if there is one, else at a space."""
    portion: list[Span] = []
    length = 0
    for span in spans:
        text = span.text
        while length + len(text) > _LONGEST:
            start = max(_LONGEST - length - 1000, 0)
            cut = text.find("\n", start, start + 1000)
            cut = text.find(" ", start) if cut < 0 else cut
            if cut < 0:
                break
            yield [*portion, span._replace(text=text[:cut])]
            portion, length, text = [], 0, text[cut + 1 :]
        portion.append(span._replace(text=text))
        length += len(text)
    yield portion


class _Press:
    def __init__(self, device: QPagedPaintDevice, painter: QPainter, pages: range | None) -> None:
        self._device, self._painter, self._pages = device, painter, pages
        self._point = device.logicalDpiY() / 72
        self._width, self._bottom = device.width(), device.height() - 28 * self._point
        self._page, self._y = 1, 0.0
        self._number_page()

    @property
    def _is_wanted(self) -> bool:
        return self._pages is None or self._page in self._pages

    def turn_page(self) -> None:
        was_wanted = self._is_wanted
        self._page, self._y = self._page + 1, 0.0
        if was_wanted and self._is_wanted:
            self._device.newPage()
        self._number_page()

    def _number_page(self) -> None:
        if self._is_wanted:
            self._painter.setFont(reading_font(9))
            foot = QRectF(0, self._bottom, self._width, 28 * self._point)
            self._painter.drawText(foot, Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom, str(self._page))

    def skip(self, points: float) -> None:
        self._y += points * self._point

    def set_lines(self, style: Style, spans: Sequence[Span]) -> None:
        text = "".join(span.text for span in spans).replace("\n", LINE_END)
        layout = QTextLayout(text, reading_font(POINTS[style]), self._device)
        option = QTextOption(alignment(style, justified=LINE_END not in text))
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.setFormats(list(_ranges(style, spans)))
        layout.setCacheEnabled(True)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(self._width)
        layout.endLayout()
        height = POINTS[style] * 1.4 * self._point
        for line in map(layout.lineAt, range(layout.lineCount())):
            # A heading keeps room for some of its text.
            if self._y + height * (4 if style == "heading" else 1) > self._bottom:
                self.turn_page()
            if self._is_wanted:
                line.draw(self._painter, QPointF(0, self._y + 0.75 * height - line.ascent()))
            self._y += height


def _ranges(style: Style, spans: Sequence[Span]) -> Iterator[QTextLayout.FormatRange]:
    start = 0
    for span in spans:
        stretch = QTextLayout.FormatRange()
        stretch.start, stretch.length = start, units(span.text)
        stretch.format = look(style, span, _GREY)
        start += stretch.length
        yield stretch
