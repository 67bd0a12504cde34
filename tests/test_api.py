import pytest

import edictor


def test_the_public_names_are_all_there():
    assert edictor.__all__ == ["Document", "EdictorError", "Token", "from_text", "open"]
    document = edictor.from_text("hum dia. Outro")
    assert isinstance(document, edictor.Document)
    assert [[isinstance(token, edictor.Token) for token in each] for each in document.sentences()] == [
        [True] * 3,
        [True],
    ]


def test_what_a_script_sets_is_left_alone_by_the_machine():
    document = edictor.from_text("elle deu hum livro")
    first, second, *_others = document.tokens()
    first.edit("mod", "êle")
    second.set_tag("XX")
    document.normalize()
    document.tag("tycho-vlmm")
    assert (document.text().strip(), second.tags) == ("êle deu um livro", ["XX"])


def test_a_token_fetched_before_a_junction_never_stands_for_another():
    document = edictor.from_text("elle man-\ndou hum livro")
    last = list(document.tokens())[3]
    document.normalize()
    with pytest.raises(edictor.EdictorError, match="Fetch it again"):
        last.edit("mod", "uns")


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda document, token: token.edit("orig", "x"), "not an edition level"),
        (lambda document, token: token.form("moderno"), "no level “moderno”"),
        (lambda document, token: token.set_tag("N", 1), "no segment 1"),
        (lambda document, token: document.export("carta.rtf", "rtf"), "no format “rtf”"),
        (lambda document, token: edictor.open("nenhuma.xml"), "nenhuma.xml: it cannot be read"),
    ],
)
def test_a_mistake_gets_a_plain_error(mistake, message):
    document = edictor.from_text("hum")
    with pytest.raises(edictor.EdictorError, match=message):
        mistake(document, next(document.tokens()))
