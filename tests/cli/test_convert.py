import pytest

from edictor.cli import main
from edictor.formats.native import load
from edictor.transcription.rendering import transcription


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "1.txt").write_text("Não há\n", "cp1252")
    (tmp_path / "2.txt").write_text("vento.", "utf-8")


def test_several_inputs_are_pages_and_a_guess_is_told(tmp_path, capsys):
    assert main(["convert", "1.txt", "2.txt", "-o", "out.xml"]) == 0
    assert transcription(load(tmp_path / "out.xml").texts[0]) == "Não há\n@pag@\nvento."
    assert "guess: cp1252" in capsys.readouterr().err
    assert main(["convert", "1.txt", "--encoding", "cp1252"]) == 0
    printed = capsys.readouterr()
    assert ("<o>Não</o>" in printed.out, printed.err) == (True, "")


def test_with_a_folder_each_input_stands_alone_and_a_bad_one_is_passed(tmp_path, capsys):
    (tmp_path / "bad").write_text("<TEI>\n<text>")
    assert main(["convert", "bad", "2.txt", "-o", "out/"]) == 1
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["2.xml"]
    assert capsys.readouterr().err.startswith("bad, line 2:")


def test_tags_are_merged_and_no_input_is_replaced(tmp_path, capsys):
    (tmp_path / "tags").write_text("vento/N forte/ADJ ./.")
    assert main(["convert", "2.txt", "--tags", "tags", "-o", "out.xml"]) == 0
    assert [token.tag(0).value for token in load(tmp_path / "out.xml").texts[0].tokens] == ["N", "."]
    assert "“forte” is not in the text" in capsys.readouterr().err
    for name in ("2.txt", "tags"):
        assert main(["convert", "2.txt", "--tags", "tags", "-o", name]) == 1
        assert (tmp_path / name).read_text().startswith("vento")


def test_a_profile_gives_the_document_its_levels(tmp_path):
    (tmp_path / "old.cfg").write_text("[Preferences]\neditiontypes = ort|Ortografia")
    assert main(["convert", "2.txt", "--profile", "old.cfg", "-o", "out.xml"]) == 0
    assert load(tmp_path / "out.xml").profile.top_level.code == "ort"
