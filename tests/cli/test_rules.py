import conllu
import pytest

from edictor.cli import main
from edictor.formats import native
from tests.rules.documents import ARTICLE, arcs, tag_values, tagged

TREEBANK = """# text = Chegou a horas do rei
1\tChegou\tchegar\tVERB\t_\tVerbForm=Fin\t_\t_\t_\t_
2\ta\to\tDET\t_\tGender=Fem|Number=Sing\t_\t_\t_\t_
3\thoras\thora\tNOUN\t_\tNumber=Plur\t_\t_\t_\t_
4-5\tdo\t_\t_\t_\t_\t_\t_\t_\t_
4\tde\tde\tADP\t_\t_\t_\t_\t_\t_
5\to\to\tDET\t_\t_\t_\t_\t_\t_
6\trei\trei\tNOUN\t_\t_\t_\t_\t_\tSpaceAfter=No

"""


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    native.save(tagged("Chegou/VB-D a/D-F boas/ADJ-F-P horas/N-P"), tmp_path / "carta.xml")
    (tmp_path / "carta.conllu").write_text(TREEBANK, "utf-8")
    (tmp_path / "article.txt").write_text(ARTICLE, "utf-8")


def test_corrects_and_then_parses_a_document(tmp_path):
    assert main(["rules", "article.txt", "carta.xml", "-o", "a.xml"]) == 0
    assert main(["rules", "portuguese", "a.xml", "-o", "b.xml"]) == 0
    document = native.load(tmp_path / "b.xml")
    assert tag_values(document) == "VB-D P ADJ-F-P N-P"
    assert arcs(document) == ["Chegou>ROOT", "a>horas", "boas>horas", "horas>Chegou"]


def test_changes_only_what_it_must_of_conllu(capsys):
    assert main(["rules", "article.txt", "carta.conllu"]) == 0
    assert capsys.readouterr().out == TREEBANK.replace("o\tDET\t_\tGender=Fem|Number=Sing", "a\tADP\t_\t_")
    assert main(["rules", "portuguese", "carta.conllu"]) == 0
    assert [word["head"] for word in conllu.parse(capsys.readouterr().out)[0]] == [0, 3, 1, None, 6, 6, 3]


def test_writes_triples(capsys):
    assert main(["rules", "portuguese", "carta.conllu", "--triples"]) == 0
    assert capsys.readouterr().out.startswith("(det hora_NOUN_2; o_DET_1)\n")


def test_lists_changes_and_matches(tmp_path, capsys):
    (tmp_path / "pattern.txt").write_text("ADJ NOUN", "utf-8")
    assert main(["rules", "article.txt", "carta.xml", "--list"]) == main(["rules", "pattern.txt", "carta.xml"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "carta.xml\t1\tchange\tChegou\ta\tboas horas\tD-F → P",
        "carta.xml\t1\tmatch\tChegou a\tboas horas\t\tADJ-F-P N-P",
    ]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("SpecL: DET NUON", "bad.txt, line 1, column 12: there is no tag or category “NUON”. Did you mean “NOUN”?\n"),
        (
            "<token:a{9999}>",
            "bad.txt, line 1, column 8: the regular expression “a{9999}” is too complex. Simplify it.\n",
        ),
        ("# nothing", "bad.txt: it holds no rules.\n"),
    ],
)
def test_a_bad_grammar_gives_one_line_and_no_file(rules, message, tmp_path, capsys):
    (tmp_path / "bad.txt").write_text(rules, "utf-8")
    assert main(["rules", "bad.txt", "carta.xml", "-o", "out.xml"]) == 1
    assert capsys.readouterr().err == message
    assert not (tmp_path / "out.xml").exists()
