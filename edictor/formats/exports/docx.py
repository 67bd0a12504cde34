"""A Word document of the text at any level, with its comments in the margin."""

import io

import docx
from docx.document import Document as WordDocument
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph as WordParagraph

from edictor.document.document import Document
from edictor.formats.exports.catalogue import GENERATOR, title_of
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.typesetting import LABEL, POINTS, RAISED, Span, Style, typeset
from edictor.formats.xml import FORBIDDEN
from edictor.progress import Progress

_GREY = RGBColor(0x66, 0x66, 0x66)
_FONT = "Times New Roman"
_STYLES: dict[Style, str] = {
    "body": "Normal",
    "title": "Title",
    "byline": "Subtitle",
    "heading": "Heading 1",
    "margin": "Page Margin",
}


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    word = docx.Document()
    style_ids = _prepare(word)
    first = options.texts_in(document)[0]
    # Word allows a property 255 characters.
    word.core_properties.title = _legal(title_of(first, options))[:255]
    word.core_properties.author = _legal(first.block.get("author"))[:255]
    word.core_properties.comments = GENERATOR
    # Appending looks through the whole body each time; inserting before a placeholder does not.
    end = word.add_paragraph()
    for paragraph in typeset(document, options, progress):
        written = end.insert_paragraph_before()
        if paragraph.style != "body":
            written._p.style = style_ids[paragraph.style]
        if paragraph.starts_page:
            written.paragraph_format.page_break_before = True
        for span in paragraph.spans:
            _add_span(word, written, span)
    word.element.body.remove(end._p)
    file = io.BytesIO()
    word.save(file)
    return file.getvalue()


def _legal(text: str) -> str:
    return FORBIDDEN.sub("\ufffd", text)


def _prepare(word: WordDocument) -> dict[Style, str]:
    """Turns the library's American office template into a plain A4 book page. Gives each style's id."""
    page = word.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(25)
    word.styles.add_style(_STYLES["margin"], WD_STYLE_TYPE.PARAGRAPH).base_style = word.styles["Normal"]
    for kind, name in _STYLES.items():
        style = word.styles[name]
        for element in [*style.element.iter(qn("w:rFonts"), qn("w:pBdr"), qn("w:color"))]:
            element.getparent().remove(element)
        style.font.name, style.font.size = _FONT, Pt(POINTS[kind])
        style.paragraph_format.space_after = Pt(8)
        if kind != "body":
            style.paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
        if kind == "margin":
            style.font.color.rgb = _GREY
    return {kind: word.styles[name].style_id for kind, name in _STYLES.items()}


def _add_span(word: WordDocument, paragraph: WordParagraph, span: Span) -> None:
    run = paragraph.add_run(_legal(span.text))
    for letter, name in (("b", "bold"), ("i", "italic"), ("u", "underline"), (RAISED, "superscript")):
        if letter in span.formats:
            setattr(run.font, name, True)
    if LABEL in span.formats:
        run.font.color.rgb, run.font.size = _GREY, Pt(9)
    for comment in span.comments:
        text = "\n".join(filter(None, (comment.title, comment.text)))
        word.add_comment(run, _legal(text), _legal(comment.author), None)
