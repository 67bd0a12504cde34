import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from edictor.gui.rules.dependencies import DependenciesPanel
from tests.rules.documents import arcs, tagged

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def panel(editor):
    editor.window.files.show(tagged("O/D rei/N leu/VB-D cartas/N-P ./. Ele/PRO saiu/VB-D"))
    editor.window.show_tab("edition")
    editor.press("F12")
    panel = editor.window.findChild(DependenciesPanel)
    QTest.mouseClick(panel.sentence_button, LEFT)
    return panel


def heads(editor):
    return " ".join(arcs(editor.workspace.document))


def test_the_selected_sentence_is_analysed_and_followed(editor, panel):
    assert heads(editor) == "O>rei rei>leu leu>ROOT cartas>leu .>leu"
    editor.press("Down")
    assert [(node.form, node.link) for node in panel.view.nodes] == [("Ele", None), ("saiu", None)]
    editor.run("parse_text")
    editor.finish_work()
    assert [node.link.relation for node in panel.view.nodes] == ["nsubj", "root"]


def test_a_head_and_a_label_are_corrected_by_keyboard(editor, panel):
    editor.press("Right", "Right", "Right", "Space", "Left", "Left", "Return")
    editor.type("app\n")
    assert panel.view.nodes[3][2:] == ((1, "appos"), False)
    QTest.mouseClick(panel.sentence_button, LEFT)
    assert "cartas>rei" in heads(editor)
    editor.press("Delete")
    assert "cartas>" not in heads(editor) and len(editor.tokens) == 7
    editor.press("Ctrl+Z")
    assert "cartas>rei" in heads(editor)


def test_escape_cancels_before_it_closes(editor, panel):
    before = list(editor.tokens)
    editor.press("Space", "Right", "Right", "Escape")
    editor.type("obj")
    editor.press("Escape")
    assert panel.isVisible() and editor.tokens == before
    editor.press("Escape")
    assert not panel.isVisible()


def test_dragging_a_word_to_another_gives_its_head(editor, panel):
    view = panel.view
    start, end = (view.word_rect(at).center().toPoint() for at in (0, 3))
    QTest.mousePress(view, LEFT, pos=start)
    QTest.mouseMove(view, end)
    QTest.mouseRelease(view, LEFT, pos=end)
    assert heads(editor).startswith("O>cartas ")


def test_a_label_being_typed_stays_with_its_word(editor, panel):
    editor.type("nmod")
    assert editor.workspace.is_typing
    editor.select("saiu")
    assert not editor.workspace.is_typing
    assert editor.tokens[0].tag(0).relation == "nmod"


def test_triples_are_exported(editor, panel, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *arguments: (str(tmp_path / "t.txt"), ""))
    editor.run("export_triples")
    assert (tmp_path / "t.txt").read_text("utf-8").startswith("(det rei_NOUN_1; o_DET_0)\n")
