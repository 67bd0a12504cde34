from dataclasses import replace

import pytest

from edictor.cli import main
from edictor.document.document import Document
from edictor.document.edits import rewrite
from edictor.document.parts import Tag
from edictor.document.profile import tycho_profile
from edictor.formats import native
from edictor.transcription.structuring import structure


def tag(*arguments):
    return main(["tag", "--model", "tycho-vlmm", *map(str, arguments)])


def test_pretokenized_text_is_tagged_line_for_line_with_its_tokens_as_given(tmp_path, capsys):
    source = tmp_path / "in.txt"
    source.write_bytes("\ufeffO rei  na\u0303o veio .\r\n\r\n \nda casa 1/2".encode())
    assert tag("--pretokenized", source) == 0
    assert capsys.readouterr().out == "O/D rei/N na\u0303o/NEG veio/VB-D ./.\n\n\nda/P+D-F casa/N 1/2/NUM\n"


def test_a_tycho_model_fills_every_conllu_column(tmp_path, capsys):
    source = tmp_path / "in.conllu"
    source.write_text("# a\n1\tos\t_\t_\t_\t_\t2\tdet\t_\t_\n2\treis\t_\t_\t_\t_\t0\troot\t_\t_\n\n", "utf-8")
    assert tag(source) == 0
    assert capsys.readouterr().out.split("\n")[2:] == ["2\treis\trei\tNOUN\tN-P\tNumber=Plur\t0\troot\t_\t_", "", ""]


@pytest.mark.parametrize(("flags", "first"), [((), "XX"), (("--retag",), "D")])
def test_a_document_keeps_a_persons_tags_and_runs_its_rules(tmp_path, flags, first):
    profile = replace(tycho_profile(), correction_rules="Single: N<token:rei>\nCorr: tag:NPR\n%")
    document = Document([text := structure("O rei veio.", profile)], profile)
    document.apply(rewrite(text, {0: text.tokens[0].with_tag(0, Tag("XX"))}))
    native.save(document, tmp_path / "in.xml")
    assert tag(tmp_path / "in.xml", "-o", tmp_path / "out.xml", *flags) == 0
    tags = [token.tag(0) for token in native.load(tmp_path / "out.xml").texts[0].tokens]
    assert [each.value for each in tags] == [first, "NPR", "VB-D", "."]
    assert (tags[2].lemma, tags[2].by_machine) == ("vir", True)


def test_plain_text_is_told_what_to_do(tmp_path, capsys):
    (tmp_path / "in.txt").write_text("O rei veio.")
    assert tag(tmp_path / "in.txt") == 1
    assert "--pretokenized" in capsys.readouterr().err


def test_contractions_are_split_on_request(tmp_path, capsys):
    (tmp_path / "in.txt").write_text("Ele nos falou nos paços .", "utf-8")
    assert tag("--pretokenized", "--split", tmp_path / "in.txt") == 0
    assert capsys.readouterr().out == "Ele/PRO nos/CL falou/VB-D em/P os/D-P paços/N-P ./.\n"
