import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.document.parts import Break, Mark
from edictor.errors import EdictorError
from tests.formats.exports.samples import Sample, letter

WORDS = ["hum", "q̃", "é", "V. M.ce", "100$000", "d'elle", ",", ".", "...", '"', "(", ")", "[ilegível]", "ſ", "a_b"]
GAPS = [" ", "", "  ", "\t", "\xa0", "\n", " \n  ", "\n\n", "\n \n\n", "\f", "\n\f"]


@given(st.lists(st.sampled_from(WORDS) | st.sampled_from(GAPS), max_size=30).map("".join))
def test_the_original_comes_back_letter_for_letter(source):
    assert Sample(source).export(level="orig") == source


def test_editions_and_junctions_leave_the_original_alone():
    assert letter().export(level="orig") == "Auiso\n\nOſnr man-\ndou, dous barcos\ncheos de sal. Isto he agoa."


def test_markers_become_line_ends_unless_pages_are_asked_for():
    source = "a @ln@ b\n@col@\n  c@pag@d\n@pag@\n\ne"
    assert Sample(source).export(level="orig") == "a\nb\n  c\nd\n\ne"
    assert Sample(source).export(level="orig", pages=True) == source


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "Aviso\n\nO senhor mandou, dois barcos cheios de sal. Isto é água.\n"),
        ({"level": "seg"}, "Auiso\n\nO ſnr man-dou, dous barcos cheos de sal. Isto he agoa.\n"),
        ({"layout": "lines"}, "Aviso\n\nO senhor mandou,\ndois barcos\ncheios de sal. Isto é água."),
        (
            {"confirmed_only": True, "analysis_only": True},
            "O senhor mandou, dois barcos cheios de sal.\nIsto é agoa.\n",
        ),
        ({"ids": True}, "[s_1] Aviso\n\n[s_2] O senhor mandou, dois barcos cheios de sal.\n[s_3] Isto é água.\n"),
        (
            {"subtypes": True, "pages": True},
            "[ section ]\n\n[title: Aviso]\n\nO senhor mandou, dois barcos [footer: reclamo] @pag@ [header: [p.12v]] "
            "cheios de sal. Isto é água.\n",
        ),
    ],
)
def test_options(options, expected):
    assert letter().export(**options) == expected


def test_a_header_is_skipped_when_the_text_is_read_back():
    exported = letter().export(header=True)
    assert "|:| Author: Inês Vaz\n" in exported
    assert Sample(exported).export() == letter().export()


def test_spacing_follows_the_editions():
    sample = Sample("pão/vinho&sal / e e, azeite\n\nx (bom)").edit("/", pun=",").edit("&", exp="e").edit("x", cor="_")
    assert sample.edit("e", cor="_").export() == "pão, vinho e sal,, azeite\n\n(bom)\n"


def test_a_break_inside_a_word_does_not_part_it_in_running_text():
    sample = Sample("a terra").set("terra", breaks=(Break("line", 3),))
    assert (sample.export(), sample.export(level="orig")) == ("a terra\n", "a ter\nra")


def test_marks_get_the_brackets_of_the_profile_at_every_level():
    sample = Sample("hum dia de sol").set("hum", marks=(Mark("supplied", 2, 3),)).edit("hum", mod="um")
    sample.set("de", marks=(Mark("deleted", 0, 2),)).set("sol", marks=(Mark("deleted", 0, 3),))
    assert sample.export(level="orig") == "hu[m] dia ⟦de sol⟧"
    assert sample.export() == "u[m] dia ⟦de sol⟧\n"
    assert sample.export(brackets=False) == "um dia de sol\n"


def test_phonological_forms():
    sample = Sample("hum dous").edit("hum", mod="um").edit("dous", mod="dois").set("hum", phonological="ũ")
    assert sample.set("dous", original_is_phonological=True).export(phonological=True) == "ũ dous\n"


def test_every_text_is_exported_unless_one_is_chosen():
    sample = Sample("Um.", "Dois.")
    assert (sample.export(), sample.export(text=2)) == ("Um.\n\nDois.\n", "Dois.\n")
    with pytest.raises(EdictorError, match="no text 3"):
        sample.export(text=3)
