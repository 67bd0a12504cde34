import json
from pathlib import Path

import pytest

from edictor.cli import main
from edictor.formats.native import save
from edictor.formats.reading import read_document
from edictor.tagging.models import load_model
from tests.tagging.toy import toy_lines


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("train.txt").write_text("\n".join(toy_lines()), "utf-8")
    Path("gold.txt").write_text(
        "Cantim/NPR falou/VB-D a/D-F falar/VB ./.\nXim/NPR falou/VB-D a/P falar/VB ./.", "utf-8"
    )
    assert main(["train", "train.txt", "--engine", "vlmm", "-o", "m"]) == 0

    def command(line):
        capsys.readouterr()
        return main(line.split()), *capsys.readouterr()

    return command


def test_evaluate_counts_errors_by_word_and_tag(run):
    results = json.loads(run("evaluate gold.txt --model m --word a --json")[1])
    assert results["overall"] == {"accuracy": 90, "errors": 1, "tokens": 10}
    assert results["known"]["tokens"] + results["unknown"]["tokens"] == 10
    assert results["most_errors"] == [{"word": "a", "accuracy": 50, "errors": 1, "tokens": 2}]
    assert results["words"]["a"]["confusion"] == {"D-F": {"P": 1}, "P": {"P": 1}}


def test_evaluate_prints_tables(run):
    lines = [line.split() for line in run("evaluate gold.txt --model m --word a --word zz --raw")[1].splitlines()]
    assert ["All", "words", "90.00%", "1", "10"] in lines
    assert ["D-F", "0", "1"] in lines
    assert ["NoTok", "90.00%", "1", "10"] in lines


def test_evaluate_on_the_segmented_form(run):
    Path("gold.txt").write_text("da/P+D-F cantura/N", "utf-8")
    assert json.loads(run("evaluate gold.txt --model m --segmented --json")[1])["overall"]["tokens"] == 3


def test_a_model_remembers_its_column_and_scores_lemmas(run):
    Path("ud").write_text("1\tcães\tcão\tNOUN\tScmp\t_\t_\t_\t_\t_\n", "utf-8")
    assert run("train ud --column xpos -o gl")[0] == 0
    results = json.loads(run("evaluate ud --model gl --json")[1])
    assert results["overall"]["accuracy"] == results["lemmas"]["accuracy"] == 100
    assert results["unknown"]["accuracy"] is None
    assert "not in the model's tagset" in run("evaluate ud --model m")[2]


def test_adapting_from_a_document_shows_before_and_after(run):
    Path("new.txt").write_text("hum/D-UM canto/N ./.\n" * 10, "utf-8")
    save(read_document(Path("new.txt")).document, Path("new.xml"))
    status, output, _ = run("train new.xml --from m -o adapted")
    assert status == 0
    assert "before adapting" in output
    assert "after adapting" in output
    assert load_model("adapted").tagger.tag([["hum"]])[0][0].tag == "D-UM"


def test_memory_takes_a_word_list(run):
    Path("names").write_text("canto\tNPR\n", "utf-8")
    run("train train.txt --engine memory --word-list names -o m")
    assert load_model("m").tagger.tag([["canto"]])[0][0].tag == "NPR"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("train train.txt -o gold.txt", "gold.txt: it exists and is not a model"),
        ("train train.txt -o absent/m", "its folder does not exist"),
        ("train absent.txt -o m", "absent.txt: it cannot be read"),
        ("train train.txt --cut 3 -o m", "only for --engine vlmm"),
        ("train train.txt --seconds nan -o m", "must be a number"),
        ("train train.txt --from m --engine vlmm -o m", "not both"),
        ("evaluate gold.txt --model train.txt", "train.txt: it is damaged, or is not"),
    ],
)
def test_a_mistake_gets_one_line_and_changes_nothing(run, line, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    status, _, error = run(line)
    assert (status, error.count("\n")) == (1, 1)
    assert message in error
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
