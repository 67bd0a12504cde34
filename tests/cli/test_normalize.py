from pathlib import Path

import pytest

from edictor.cli import main
from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.edits import rewrite
from edictor.document.profile import tycho_profile
from edictor.formats import native
from edictor.transcription.structuring import structure


def write_document(path, source, editions=None):
    profile = tycho_profile()
    document = Document([text := structure(source, profile)], profile)
    forms = ((at, token, (editions or {}).get(token.original, "")) for at, token in enumerate(text.tokens))
    document.apply(rewrite(text, {at: with_edition(token, "mod", form, profile) for at, token, form in forms}))
    native.save(document, path)
    return str(path)


def test_words_come_back_line_for_line(tmp_path):
    (tmp_path / "in.txt").write_bytes("\ufeffHum\r\nanno\r\n,\r\n\r\n\r\nna\u0303o\r\nfoy\tfoi".encode())
    assert main(["normalize", "--words", str(tmp_path / "in.txt"), "-o", str(tmp_path / "out.tsv")]) == 0
    assert (tmp_path / "out.tsv").read_text("utf-8") == "Hum\tUm\nanno\tano\n,\t,\n\n\nna\u0303o\tna\u0303o\nfoy\tfoi\n"


def test_a_document_is_edited_with_a_folder_as_its_lexicon(tmp_path, capsys):
    (tmp_path / "done").mkdir()
    write_document(tmp_path / "done" / "a.xml", "huma cousa", {"huma": "ũa"})
    source, output = write_document(tmp_path / "b.xml", "huma caza"), tmp_path / "out.xml"
    assert main(["normalize", source, "--lexicon", str(tmp_path / "done"), "-o", str(output)]) == 0
    editions = [token.editions[0] for token in native.load(output).texts[0].tokens]
    assert [(edition.form, edition.by_machine) for edition in editions] == [("ũa", True), ("casa", True)]
    assert "2 tokens edited" in capsys.readouterr().err


def test_without_the_shipped_model_the_lexicon_still_advises(tmp_path, monkeypatch):
    monkeypatch.setattr("edictor.spelling.project.SHIPPED", tmp_path / "absent.spelling")
    source = write_document(tmp_path / "a.xml", "huma caza", {"huma": "uma"})
    fresh, output = write_document(tmp_path / "b.xml", "huma caza"), tmp_path / "out.xml"
    (tmp_path / "done").mkdir()
    Path(source).rename(tmp_path / "done" / "a.xml")
    assert main(["normalize", fresh, "--lexicon", str(tmp_path / "done"), "-o", str(output)]) == 0
    assert [token.form_at(tycho_profile().top_level) for token in native.load(output).texts[0].tokens] == [
        "uma",
        "caza",
    ]


def test_a_trained_model_is_used(tmp_path, capsys):
    source = write_document(
        tmp_path / "a.xml", "Wee haue loue and the kyng. " * 20, {"Wee": "We", "haue": "have", "kyng": "king"}
    )
    model = str(tmp_path / "english.spelling")
    assert main(["normalize", "--train", source, "-o", model]) == 0
    (tmp_path / "in.txt").write_text("the\nkyng\n")
    assert main(["normalize", "--words", str(tmp_path / "in.txt"), "--model", model]) == 0
    assert capsys.readouterr().out == "the\tthe\nkyng\tking\n"


@pytest.mark.parametrize("option", ["--model", "--lexicon"])
def test_a_wrong_file_is_named_in_one_line(tmp_path, capsys, option):
    (wrong := tmp_path / "wrong").write_text("nothing of the kind")
    assert main(["normalize", write_document(tmp_path / "a.xml", "hum"), option, str(wrong)]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(str(wrong))
