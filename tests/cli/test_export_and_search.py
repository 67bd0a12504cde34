import pytest

from edictor.cli import main
from edictor.formats.exports.registry import FORMATS
from edictor.formats.native import save
from tests.formats.exports.samples import Sample, letter


@pytest.fixture(autouse=True)
def documents(tmp_path, monkeypatch):
    save(letter().document, tmp_path / "carta.xml")
    save(Sample("").document, tmp_path / "vazio.xml")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_takes_a_full_and_an_empty_document(tmp_path, name):
    assert main(["export", "vazio.xml", "--format", name, "-o", "out/"]) == 0
    assert main(["export", "carta.xml", "--format", name, "--confirmed-only", "-o", "out"]) == 0
    written = (tmp_path / "out" / f"carta{FORMATS[name].suffix}").read_bytes()
    assert b"PK" in written[:2] or (b"dois" in written and "água".encode() not in written)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--format txt --level nope", "carta.xml: there is no level “nope”"),
        ("--format txt --lemmas", "--lemmas does not apply"),
        ("--format txt -o carta.xml", "it is an input"),
        ("--format docx", "needs a file"),
    ],
)
def test_a_mistake_gets_one_line(capsys, words, cause):
    assert main(["export", "carta.xml", *words.split()]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert cause in line


def test_search_lists_a_folder_and_goes_on_past_a_bad_file(tmp_path, capsys):
    (tmp_path / "broken.xml").write_text("<document><body><text")
    assert main(["search", "E", ".", "--ignore-case", "--ignore-accents"]) == 1
    out, err = capsys.readouterr()
    assert out == "carta.xml\t2\tO senhor mandou, dois barcos cheios de sal. Isto\té\tágua.\the\tSR-P/ser\n"
    assert err.startswith("broken.xml") and err.count("\n") == 1
