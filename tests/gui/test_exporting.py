import pypdfium2
import pytest
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QFileDialog

from edictor.document.parts import Comment
from edictor.formats.native import save
from tests.formats.exports.samples import HOSTILE, Sample, hostile, letter


@pytest.fixture
def saves_as(monkeypatch):
    """Stands for the system's file dialog, where the user takes the suggested name unless given another."""

    def choose(name=None):
        monkeypatch.setattr(QFileDialog, "exec", lambda dialog: 1)
        if name:
            monkeypatch.setattr(QFileDialog, "selectedFiles", lambda dialog: [str(name)])

    return choose


def opened(editor, sample, folder):
    save(sample.document, folder / "carta.xml")
    editor.window.files.open(folder / "carta.xml")


def test_the_preview_is_what_is_written_and_the_options_are_remembered(editor, tmp_path, saves_as):
    opened(editor, letter(), tmp_path)
    saves_as()
    previews = []

    def export_the_original(dialog):
        dialog.form.lists["level"].setFocus()
        editor.press("End")
        previews.append(dialog.preview.toPlainText())
        editor.press("Return")

    editor.in_dialog(export_the_original)
    editor.press("Ctrl+E")
    editor.in_dialog(lambda dialog: previews.append(dialog.preview.toPlainText()))
    editor.run("export_text")
    assert previews == [(tmp_path / "carta-orig.txt").read_text("utf-8")] * 2 == [letter().export(level="orig")] * 2


def test_every_preview_shows_markup_as_text(editor):
    sample = hostile()
    for kind in ("section", "paragraph", "sentence"):
        sample.block(HOSTILE, kind, l="")  # a foreign language is left out of the tagged formats
    editor.window.files.show(sample.document)

    def look_at_each(dialog):
        for _row in range(dialog.formats.count()):
            assert ("&lt;script" if dialog.format_name == "tei" else HOSTILE) in dialog.preview.toPlainText()
            editor.press("Down")

    editor.in_dialog(look_at_each)
    editor.run("export")


def test_the_open_document_is_never_replaced(editor, tmp_path, saves_as):
    opened(editor, letter(), tmp_path)
    before = (tmp_path / "carta.xml").read_bytes()
    saves_as(tmp_path / "carta.xml")
    asked = []

    def export(dialog):
        asked.append(editor.answer("OK"))
        dialog.export_button.click()

    editor.in_dialog(export)
    editor.run("export_lexicon")
    assert "open document" in asked[0][0]
    assert (tmp_path / "carta.xml").read_bytes() == before


def test_a_pdf_holds_every_word_and_the_notes_on_numbered_pages(editor, tmp_path, saves_as):
    words = [f"w{number}" for number in range(5000)]
    opened(editor, Sample(" ".join([*words, "fim"])).set("fim", comments=(Comment("rasura", "Ana"),)), tmp_path)
    saves_as()
    editor.in_dialog(lambda dialog: dialog.export_button.click())
    editor.press("Ctrl+P")
    with pypdfium2.PdfDocument(tmp_path / "carta-mod.pdf") as pdf:
        pages = [page.get_textpage().get_text_range().split() for page in pdf]
    assert [word for page in pages for word in page if word.startswith("w")] == words
    assert all(str(number) in page for number, page in enumerate(pages, 1)) and len(pages) > 3
    assert pages[-1][-3:] == ["1.", "rasura", "(Ana)"]


def test_printing_heeds_the_range_of_pages(editor, tmp_path, monkeypatch):
    def choose_pages(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.printer().setFromTo(2, 3)
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", choose_pages)
    editor.window.files.show(Sample("um", "dois", "tres", "quatro").document)
    editor.in_dialog(lambda dialog: editor.press("Return"))
    editor.press("Ctrl+P")
    with pypdfium2.PdfDocument(tmp_path / "printed.pdf") as pdf:
        assert [sorted(page.get_textpage().get_text_range().split()) for page in pdf] == [["2", "dois"], ["3", "tres"]]
