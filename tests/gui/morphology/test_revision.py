from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from edictor.document.editions import with_edition
from edictor.document.edits import rewrite
from edictor.document.parts import Tag
from edictor.document.profile import tycho_profile
from edictor.progress import silent
from edictor.tagging.models import available_models

PROFILE = replace(tycho_profile(), tagging_model="tycho-vlmm")
SURE, DOUBT = 0.999, 0.6


@pytest.fixture(autouse=True)
def no_progress_dialogs(monkeypatch):
    """On a slow machine one would open, and be taken for the dialog that a test expects."""
    for module in ("model_choice", "training"):
        target = f"edictor.gui.morphology.{module}.wait_for"
        monkeypatch.setattr(target, lambda _parent, _label, work, **_options: work(silent))


def open_tagged(editor, source, tags, profile=PROFILE):
    editor.open(source, profile)
    editor.workspace.document.apply(
        rewrite(editor.workspace.text, {at: editor.tokens[at].with_tag(0, tag) for at, tag in enumerate(tags)})
    )
    editor.window.show_tab("morphology")
    return editor.window.tabs["morphology"]


@pytest.fixture
def tab(editor):
    article = Tag("D-F", DOUBT, (("P", 0.3), ("CL", 0.1)), lemma="o", lemma_by_machine=True)
    tags = [Tag("VB-D", SURE), article, Tag("NPR", SURE), Tag(".", SURE)]
    return open_tagged(editor, "Foi a Roma. Viu a Rita. Veio a pé.", [*tags, *tags, tags[0], Tag("CL"), *tags[2:]])


def tags(editor):
    """A person's tags are marked with `!`."""
    return " ".join(tag.value + "!" * tag.confirmed for token in editor.tokens for tag in token.tags)


def test_the_menu_tags_the_text_as_one_undo_step(editor):
    editor.open("O rei veio da corte.", PROFILE)
    editor.press("Ctrl+T")
    editor.finish_work()
    assert (editor.window.tab_name, tags(editor)) == ("morphology", "D N VB-D P+D-F N .")
    editor.press("Ctrl+Z")
    assert tags(editor) == ""


def test_each_doubtful_tag_costs_one_key(editor, tab):
    editor.press("Tab")
    assert [(choice.key, choice.tag, choice.meaning) for choice in tab.panel.choices.offered][1] == (
        "2",
        "P",
        "preposition",
    )
    editor.type("21")
    assert tags(editor) == "VB-D P! NPR . VB-D D-F! NPR . VB-D CL! NPR ."
    assert editor.tokens[1].tag(0).lemma == "a"
    assert editor.window.statusBar().currentMessage() == "No doubtful tag is left."


def test_a_typed_tag_is_completed_and_applied_by_enter_or_by_moving_away(editor, tab):
    editor.type("srd\n")
    assert editor.workspace.cursor == 1
    editor.type("p")
    editor.select("Rita")
    editor.type("adv")
    editor.press("Esc")
    assert tags(editor).startswith("SR-D! P! NPR . VB-D D-F NPR .")


def test_a_half_typed_tag_goes_on_when_the_text_gets_the_keyboard_back(editor, tab):
    editor.type("sr")
    tab.view.setFocus()
    editor.type("1")
    editor.press("Backspace")
    editor.type("d\n")
    assert tags(editor).startswith("SR-D! D-F")


def test_a_new_tag_is_added_or_refused_as_the_profile_says(editor):
    open_tagged(editor, "Foi a", [])
    editor.answer("Add the tag")
    editor.type("zz\n")
    assert (tags(editor), editor.workspace.profile.tagset[-1]) == ("ZZ!", "ZZ")
    tab = open_tagged(editor, "Foi a", [], replace(PROFILE, allow_new_tags=False))
    editor.type("zz\n")
    assert (tags(editor), editor.workspace.cursor) == ("", 0)
    assert "not in the tagset" in tab.panel.state.text()


def test_replace_all_leaves_another_confirmed_tag_unticked(editor, tab):
    editor.select("a")
    editor.type("p")
    editor.in_dialog(lambda dialog: dialog.accept())
    editor.press("Ctrl+Return")
    assert tags(editor) == "VB-D P! NPR . VB-D P! NPR . VB-D CL! NPR ."
    editor.press("Ctrl+Z")
    assert "P!" not in tags(editor)


def test_a_lemma_is_revised_like_a_tag(editor, tab):
    editor.select("a")
    editor.press("Shift+F2")
    editor.type("la")
    editor.in_dialog(lambda dialog: dialog.accept())
    editor.press("Ctrl+Return")
    assert [editor.tokens[at].tag(0).lemma for at in (1, 5, 9)] == ["la", "la", ""]
    assert not editor.tokens[1].tag(0).lemma_by_machine


def test_confirming_a_sentence_moves_on_and_shows_in_the_progress(editor, tab, qtbot):
    qtbot.waitUntil(lambda: tab.panel.tally.label.text() == "1 of 12 confirmed (8%)\n2 doubtful tags")
    editor.press("Shift+Return")
    assert (editor.workspace.cursor, tab.panel.tally.label.text()) == (4, "5 of 12 confirmed (41%)\n1 doubtful tag")
    edited = with_edition(editor.tokens[0], "mod", "Fui", PROFILE)
    editor.workspace.apply(rewrite(editor.workspace.text, {0: edited}), "")
    qtbot.waitUntil(lambda: tab.panel.tally.label.text() == "4 of 12 confirmed (33%)\n2 doubtful tags")


def test_occurrences_list_the_rarest_tag_first_and_retag_the_ticked(editor, tab):
    editor.select("a")
    editor.press("Ctrl+D")
    panel = editor.window.focusWidget().parent()
    assert [panel.tags.item(row).text().split() for row in range(3)] == [["a", "(3)"], ["D-F", "(2)"], ["CL", "(1)"]]
    panel.table.selectRow(0)
    editor.press("Space")
    panel.new_tag.setCurrentText("p")
    QTest.mouseClick(panel.give, Qt.MouseButton.LeftButton)
    assert tags(editor).endswith("D-F NPR . VB-D P! NPR .")


def test_contractions_are_split_by_their_tags(editor):
    open_tagged(editor, "nos deu nos dias delle", [Tag("CL"), Tag("VB-D"), Tag("P+D-P", lemma="em+o"), Tag("N-P")])
    editor.answer("In the whole text")
    editor.run("split_contractions")
    assert (editor.forms(), editor.forms("orig")) == ("nos deu em os dias de elle", "nos deu nos dias delle")
    assert [(tag.value, tag.lemma) for tag in editor.tokens[2].tags] == [("P", "em"), ("D-P", "o")]


def test_a_model_is_trained_on_confirmed_tags_and_then_tags_the_document(editor, qtbot):
    open_tagged(editor, "Um gato. " * 8, [Tag("art"), Tag("nome"), Tag("ponto")] * 7, tycho_profile())

    def train(dialog):
        assert dialog.new.isChecked()
        dialog.engine.setCurrentIndex(dialog.engine.findData("vlmm"))
        dialog.start.click()
        qtbot.waitUntil(dialog.save.isEnabled, timeout=30_000)
        assert dialog.findings.table.topLevelItem(0).text(1) == "100.00%"
        dialog.save.click()

    editor.in_dialog(train)
    editor.answer("Use the model's tagset")
    editor.run("train_model")
    assert editor.workspace.profile.tagging_model in available_models()
    editor.run("tag_text")
    editor.finish_work()
    assert tags(editor).endswith("ponto! art nome ponto")


def test_a_ud_model_brings_its_tagset_and_tags_whole_contractions(editor):
    editor.open("O livro do aluno chegou.")
    editor.in_dialog(lambda dialog: (dialog.select("bosque"), dialog.accept()))
    editor.answer("Use the model's tagset")
    editor.run("choose_model")
    editor.run("tag_text")
    editor.finish_work()
    editor.type("pron\n")
    assert tags(editor) == "PRON! NOUN ADP+DET NOUN VERB PUNCT"
    assert editor.window.tabs["morphology"].panel.state.text().endswith("Noun, masculine, singular")
