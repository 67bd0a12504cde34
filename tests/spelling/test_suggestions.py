from edictor.spelling.lexicon import Lexicon, Usage
from edictor.spelling.revision import accept


def best(letter, index, level="mod"):
    suggestion = letter.suggest(index, level)[0]
    return suggestion.form, suggestion.source


def test_the_document_outranks_the_lexicon_which_outranks_the_model(desk):
    assert best(desk("huma caza"), 0) == ("uma", "model")
    letter = desk("huma caza e Huma rua", Lexicon([(Usage("huma", (("mod", "hũa"),)), 40)]))
    assert best(letter, 3) == ("Hũa", "lexicon")
    undo = letter.edit(0, "ũa")
    assert best(letter, 3) == ("Ũa", "document")
    letter.document.apply(undo)
    assert best(letter, 3) == ("Hũa", "lexicon")


def test_a_name_keeps_its_capital_and_a_common_word_does_not(desk):
    letter = desk("Deos Caza deos caza")
    letter.edit(0, "Deus")
    letter.edit(1, "Casa")
    assert (best(letter, 2), best(letter, 3)) == (("Deus", "document"), ("casa", "document"))


def test_a_habit_is_repeated_at_the_users_own_level(desk):
    letter = desk("elle foy e elle veio")
    letter.edit(0, "ele", "gra")
    letter.edit_automatically()
    assert letter.editions(3) == {"gra": "ele"}


def test_one_edition_of_a_common_word_is_not_spread(desk):
    letter = desk("elle e bom homem e vive de pão de trigo")
    letter.edit(1, "é")
    letter.edit(6, "do")
    letter.edit_automatically()
    assert letter.reads() == "ele é bom homem e vive do pão de trigo"


def test_suggestions_stop_at_the_working_level(desk):
    letter = desk("o philoſopho")
    assert (best(letter, 1, "gra")[0], best(letter, 1)[0]) == ("philosopho", "filósofo")


def test_suggestions_build_on_a_persons_segmentation(desk):
    letter = desk("vi ocauallo")
    letter.edit(1, "o cauallo", "seg")
    assert letter.suggest(1)[0].forms == (("gra", "o cavallo"), ("mod", "o cavalo"))


def test_accepting_a_junction_makes_it_a_persons_and_teaches_it(desk):
    letter = desk("o acha\nmento e outro acha mento")
    letter.document.apply(
        accept(letter.text, 1, next(s for s in letter.suggest(1) if s.joins), letter.profile.top_level, letter.profile)
    )
    assert letter.editions(1) == {"jun": "achamento"}
    assert not letter.text.tokens[1].editions[0].by_machine
    assert (letter.suggest(4)[0].form, letter.suggest(4)[0].joins) == ("achamento", True)


def test_accepting_replaces_what_was_typed_at_the_working_level(desk):
    letter = desk("o tẽpo")
    letter.edit(1, "tenpo")
    chosen = next(each for each in letter.suggest(1) if each.form == "tempo")
    letter.document.apply(accept(letter.text, 1, chosen, letter.profile.top_level, letter.profile))
    assert letter.editions(1) == {"gra": "tempo"}
