import io
import zipfile

import docx
import pytest
from docx.enum.text import WD_BREAK

from edictor.errors import EdictorError
from edictor.formats.imports import word
from tests.formats.imports.views import comments, source, token

W = 'xmlns:w="http://purl.oclc.org/ooxml/wordprocessingml/main"'


def package(body, footnotes=""):
    relation = '<Relationships><Relationship Type="x/{}" Target="{}"/></Relationships>'
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.writestr("_rels/.rels", relation.format("officeDocument", "/word/main.xml"))
        zipped.writestr("word/_rels/main.xml.rels", relation.format("footnotes", "notes.xml"))
        zipped.writestr("word/main.xml", f"<w:document {W}><w:body>{body}</w:body></w:document>")
        zipped.writestr("word/notes.xml", f"<w:footnotes {W}>{footnotes}</w:footnotes>")
    return data.getvalue()


def test_paragraphs_breaks_and_formats_are_kept(read):
    document = docx.Document()
    document.add_heading("Carta")
    document.add_paragraph("")
    paragraph = document.add_paragraph("V. M.")
    for letter in "ce":
        paragraph.add_run(letter).font.superscript = True
    paragraph.add_run(" disse ").add_break()
    paragraph.add_run("amen", "Emphasis").add_break(WD_BREAK.PAGE)
    document.add_comment(paragraph.add_run("e  foi"), "Conferir", author="Ana")
    document.add_table(1, 1).cell(0, 0).text = "Soma"
    document.sections[0].header.paragraphs[0].text = "Arquivo"
    document.save(data := io.BytesIO())
    imported = read(data.getvalue())
    assert source(imported) == "Carta\n\nV. M.ce disse\namen\n@pag@\ne  foi\n\nSoma"
    assert token(imported, "Carta").opened("paragraph").subtype == "title"
    assert token(imported, "M.ce").marks == (("superscript", 2, 4),)
    assert (token(imported, "amen").formats, token(imported, "e").formats) == (("i",), ())
    assert token(imported, "foi").comments[0][:2] == ("Conferir", "Ana")
    assert imported.document.texts[0].block.comments[0].text == "Arquivo"
    assert len(imported.notes) == 2


def test_footnotes_and_tracked_deletions_become_comments(read):
    imported = read(
        package(
            """<w:p><w:r><w:t>Faro</w:t><w:footnoteReference w:id="2"/></w:r><w:ins><w:r><w:t> fica</w:t></w:r></w:ins>
            <w:del><w:r><w:delText>longe</w:delText></w:r></w:del><w:r><w:instrText>PAGE</w:instrText></w:r></w:p>""",
            '<w:footnote w:id="2"><w:p><w:r><w:t>No Al</w:t></w:r><w:r><w:t>garve.</w:t></w:r></w:p></w:footnote>',
        )
    )
    assert source(imported) == "Faro fica"
    assert comments(imported) == [("Faro", "No Algarve."), ("fica", "longe")]


def test_italics_on_part_of_a_word_are_reported(read):
    run = "<w:r><w:rPr><w:i/></w:rPr><w:t>{}</w:t></w:r>"
    assert not read(package(f"<w:p>{run.format('q')}{run.format('ue')}</w:p>")).notes
    assert "part of a word" in read(package(f"<w:p><w:r><w:t>q</w:t></w:r>{run.format('ue')}</w:p>")).notes[0]


def test_a_damaged_or_oversized_part_is_refused(read, monkeypatch):
    with pytest.raises(EdictorError, match=r"word/main.xml\), line 1"):
        read(package("<w:p>"))
    monkeypatch.setattr(word, "MAX_PART_MEGABYTES", 1)
    with pytest.raises(EdictorError, match="limit of 1 MB"):
        read(package("<w:p/>" * 200_000))
