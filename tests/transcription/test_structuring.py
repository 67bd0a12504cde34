from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edictor.document.document import Document
from edictor.document.parts import Comment
from edictor.document.profile import tycho_profile
from edictor.formats.native import read_native, write_native
from edictor.transcription.rendering import transcription
from edictor.transcription.structuring import structure

PROFILE = tycho_profile()


def cut(source, profile=PROFILE):
    text = structure(source, profile)
    return " / ".join(" ".join(text.tokens[i].original for i in each.indices) for each in text.sentences())


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a V. M.ce e ao Ex.mo Sr. Duque", "a V. M.ce e ao Ex.mo Sr. Duque"),
        ("deu 100$000, e 1.500,00.", "deu 100$000 , e 1.500,00 ."),
        ("d'elle dar-lhe-ei q̃ ſe ⁊ ¶", "d'elle dar-lhe-ei q̃ ſe ⁊ ¶"),
        ('Disse "vai." E foi', 'Disse " vai . " / E foi'),
        ('Foi. "Vai" disse', 'Foi . / " Vai " disse'),
        ("oito... nove?! Dez", "oito ... nove ?! / Dez"),
        ("o [ilegível] d[e]reito (sic). Fim", "o [ilegível] d[e]reito ( sic ) . / Fim"),
        ("«sim», —não a,b", "« sim » , — não a , b"),
        ("VII.ᵃ seg^a casa.Depois pa-\nra", "VII.ᵃ seg^a casa . / Depois pa- ra"),
        (
            "primeiram.te obrig.mo Conselhr.o venceo.e casas.de",
            "primeiram.te obrig.mo Conselhr.o venceo . / e casas . / de",
        ),
        ("dou .xxv. soldos .s. em pam &a. &.ª ...ij.", "dou .xxv. soldos .s. em pam &a. &.ª ... ij ."),
        ("a v. m. e q̃. vai", "a v. m. e q̃. vai"),
        ("1. Primeiro. Em 1720. Fim", "1 . Primeiro . / Em 1720 . / Fim"),
        ("— Não? — disse. — Sim! — Vai", "— Não ? — disse . / — Sim ! / — Vai"),
        ("foi. e veio", "foi . / e veio"),
        ("a@b @x@", "a @ b @ x @"),
        ("hu\u0303a pala\u00advra", "hu\u0303a pala\u00advra"),
    ],
)
def test_old_portuguese_is_cut_into_sentences_and_tokens(source, expected):
    assert cut(source) == expected


def test_abbreviations_and_patterns_come_from_the_profile():
    assert cut("o Gov. Sá em 3/5º-b") == "o Gov . / Sá em 3/5º-b"
    profile = replace(PROFILE, abbreviations=("Gov.",), token_patterns=(r"&amp;", "Go"))
    assert cut("o Gov. Sá &amp; Goa", profile) == "o Gov. Sá &amp; Goa"


def test_breaks_stay_whatever_surrounds_their_markers():
    text = structure("a@ln@b @col@\nc\fd\n \n@pag@ e\nf", PROFILE)
    assert [[each.kind for each in token.breaks] for token in text.tokens] == [
        *(["line"], ["column"], ["page"], ["page"], ["line"], [])
    ]
    assert [bool(token.opened("paragraph")) for token in text.tokens] == [True, False, False, False, True, False]
    assert text.page_starts == [0, 3, 4]


def test_a_comment_in_the_old_notation_goes_on_the_word_before_it():
    text = structure("carta @>comm:Inês:03/14/13:Leitura:ver: p. 2:<@ minha", PROFILE)
    assert transcription(text) == "carta minha"
    assert text.tokens[0].comments == (Comment("ver: p. 2", "Inês", "03/14/13", "Leitura"),)


PIECES = [*"aZ9ſ\u0303.,?!\"'()[]-=$@%;<&\n\t\f\v\r \xa0\xad\x00\u2028\ufdd0\U0001d510", "@pag@", "@ln@", "Sr.", "\n\n"]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_no_character_is_dropped_or_changed_even_through_a_file(tmp_path, source):
    path = tmp_path / "carta.xml"
    document = Document([structure(source, PROFILE)], PROFILE)
    assert transcription(document.texts[0]) == source
    assert transcription(read_native(b"".join(write_native(document, path)), path).texts[0]) == source
