import io

import docx

from edictor.document.parts import Comment, Mark
from tests.formats.exports.samples import HOSTILE, Sample, hostile, letter


def opened(sample, **options):
    return docx.Document(io.BytesIO(sample.bytes("docx", **options)))


def test_running_text_with_its_headings():
    assert [(each.style.name, each.text) for each in opened(letter(), pages=True).paragraphs] == [
        ("Title", "Carta do sal"),
        ("Subtitle", "Inês Vaz, 1612"),
        ("Heading 1", "[p. 1] Aviso"),
        ("Normal", "O senhor mandou, dois barcos [p. 12v] cheios de sal. Isto é água."),
    ]


def test_the_original_keeps_its_lines_and_pages():
    paragraphs = opened(letter(), level="orig", pages=True).paragraphs[3:]
    texts = ["Oſnr man-\ndou, dous barcos", "reclamo", "12v", "cheos de sal. Isto he agoa."]
    assert [each.text for each in paragraphs] == texts
    assert [each.text for each in paragraphs if each.paragraph_format.page_break_before] == ["12v"]


def test_formats_marks_and_comments():
    sample = Sample("mto bem dito").set("mto", marks=(Mark("superscript", 1, 3),)).set("bem", formats=("b", "u"))
    sample.set("dito", marks=(Mark("unclear", 0, 4),), comments=(Comment("borrão", "Ana"),))
    word = opened(sample.block("mto", "paragraph", f="i"))
    runs = {run.text: run.font for run in word.paragraphs[0].runs}
    assert word.paragraphs[0].text == "mto bem [dito?]"
    assert runs["to"].superscript and runs["bem"].bold and runs["bem"].underline and runs["bem"].italic
    assert [(comment.author, comment.text) for comment in word.comments] == [("Ana", "borrão")]
    assert not list(opened(sample, comments=False).comments)


def test_markup_and_control_characters_do_no_harm():
    assert opened(hostile(), subtypes=True, pages=True).paragraphs[0].text == HOSTILE
