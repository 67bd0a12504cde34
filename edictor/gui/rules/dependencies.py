"""The Dependencies panel: the selected sentence's arcs, and the means to correct them."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QCompleter,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from edictor.document.edits import set_field
from edictor.document.text import SENTENCE
from edictor.gui.dialogs import plain_label
from edictor.gui.rules.arcs import ArcView, Node
from edictor.gui.rules.panel import rule_files
from edictor.gui.rules.parsing import dependency_grammar, grammar_name, parse_sentence, parse_text
from edictor.i18n import _
from edictor.rules.batch import MAX_WORDS
from edictor.rules.library import GRAMMARS
from edictor.rules.trees import Segments, confirm_links, links_of, set_link, tags_of
from edictor.rules.words import ROOT, Link

if TYPE_CHECKING:
    from edictor.gui.window import Window

_EDGE = 60  # pixels
RELATIONS = (
    *("acl", "acl:relcl", "advcl", "advmod", "amod", "appos", "aux", "aux:pass", "case", "cc", "ccomp", "compound"),
    *("conj", "cop", "csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat", "flat:name"),
    *("goeswith", "iobj", "list", "mark", "nmod", "nsubj", "nsubj:pass", "nummod", "obj", "obl", "obl:agent"),
    *("orphan", "parataxis", "punct", "reparandum", "vocative", "xcomp"),
)


class DependenciesPanel(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self._segments: Segments = ()
        self._without_words = ""
        self.view, self.hint = ArcView(), plain_label(faint=True)
        self.relation, self.grammars = QLineEdit(self.view), QComboBox()
        self._completer = QCompleter(list(RELATIONS), self)
        self.sentence_button = self._button(_("Analyse sentence"), lambda: parse_sentence(window))
        self.text_button = self._button(_("Analyse text"), lambda: parse_text(window))
        self.confirm_button = self._button(_("Confirm sentence"), self._confirm)
        self._scroll = QScrollArea(widgetResizable=True)
        self._lay_out()
        self.view.word_chosen.connect(lambda at: window.show_token(*self._segments[at][:2]))
        self.view.head_chosen.connect(lambda head: window.commands.run(lambda: self._set_head(head)))
        self.view.relation_wanted.connect(self._edit_relation)
        self.view.sentence_stepped.connect(self._step_sentence)
        self.view.picking_changed.connect(self._show_hint)
        self.view.attention_moved.connect(self._bring_into_view)
        self.relation.editingFinished.connect(self._set_relation)
        self.grammars.activated.connect(lambda: window.commands.run(self._choose_grammar))
        self._workspace.cursor_moved.connect(self._refresh)
        self._workspace.profile_changed.connect(self._list_grammars)
        self._workspace.settling.connect(self._set_relation)
        self._list_grammars()

    def _button(self, label: str, work: Callable[[], object]) -> QPushButton:
        button = QPushButton(label)
        button.clicked.connect(lambda: self._window.commands.run(work))
        button.clicked.connect(lambda: self.view.setFocus())
        return button

    def _lay_out(self) -> None:
        self.setFocusProxy(self.view)
        self._scroll.setWidget(self.view)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setMinimumHeight(130)
        self._completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        self.relation.setCompleter(self._completer)
        self.relation.setAccessibleName(_("Relation"))
        self.relation.installEventFilter(self)
        self.relation.hide()
        self.grammars.setAccessibleName(_("Grammar"))
        self.grammars.setToolTip(_("Grammar"))
        self.confirm_button.setToolTip(_("Accept these arcs, so that no later analysis changes them"))
        self.hint.setMinimumWidth(1)
        row = QHBoxLayout()
        row.addWidget(self.hint, 1)
        for widget in (self.grammars, self.sentence_button, self.text_button, self.confirm_button):
            row.addWidget(widget)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 0, 6, 2)
        column.setSpacing(4)
        column.addWidget(self._scroll, 1)
        column.addLayout(row)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        self._close_relation()
        if not self.isVisible():
            return
        workspace = self._workspace
        text, at = workspace.text, workspace.cursor
        self._segments, self._without_words = (), _("The selected word is left out of analysis.")
        if text.find(SENTENCE, at + 1) - text.rfind(SENTENCE, at) > MAX_WORDS:
            self._without_words = _("This sentence is too long to draw. Divide it first.")
        elif text.tokens:
            self._segments = next(text.analysed(workspace.profile, at, at + 1), ())
        tags = tags_of(text, self._segments)
        nodes = [
            Node(form, tag.value, link, tag.head_by_machine)
            for (_index, _segment, form), tag, link in zip(self._segments, tags, links_of(tags), strict=True)
        ]
        before = sum(segment[:2] <= (at, workspace.segment) for segment in self._segments)
        self.view.show_nodes(nodes, max(before - 1, 0))
        self.sentence_button.setEnabled(bool(nodes))
        self.confirm_button.setEnabled(any(node.link and node.by_machine for node in nodes))
        self._show_hint()

    def _bring_into_view(self, x: int) -> None:
        bar, width = self._scroll.horizontalScrollBar(), self._scroll.viewport().width()
        if QApplication.mouseButtons():  # a jump would put another word under the pointer
            self._scroll.ensureVisible(x, 0, 0 if self.view.candidate is None else _EDGE, 0)
        elif not bar.value() + _EDGE < x < bar.value() + width - _EDGE:
            bar.setMaximum(max(self.view.minimumWidth() - width, 0))  # a new sentence is not laid out yet
            bar.setValue(x - width // 2)

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar = self._scroll.horizontalScrollBar()
        bar.setValue(bar.value() - event.angleDelta().y())

    def _show_hint(self) -> None:
        if not self.view.nodes:
            hint = self._without_words
        elif self.view.candidate is not None:
            hint = _("Choose the head with ← → (↑ for the root), then Enter. Esc cancels.")
        elif any(node.link for node in self.view.nodes):
            hint = _("Drag a word to its head, or press Space. Type to change its label. ↑ ↓: other sentences.")
        else:
            hint = _("This sentence has no dependencies yet. Analyse it, or drag each word to its head.")
        self.hint.setText(hint)
        self.hint.setToolTip(hint)

    def _step_sentence(self, step: int) -> None:
        text, at = self._workspace.text, self._workspace.cursor
        start = text.find(SENTENCE, at + 1) if step > 0 else text.rfind(SENTENCE, text.rfind(SENTENCE, at) - 1)
        if 0 <= start < len(text.tokens):
            self._window.show_token(start)

    def _set_head(self, head: int | None) -> None:
        old = self.view.nodes[self.view.selected].link
        relation = "root" if head == ROOT else old.relation if old and old.head != ROOT else "dep"
        self._set_link(None if head is None else Link(head, relation), _("Change a head"))

    def _set_link(self, link: Link | None, label: str) -> None:
        self._workspace.apply(set_link(self._workspace.text, self._segments, self.view.selected, link), label)

    def _edit_relation(self, typed: str) -> None:
        link = self.view.nodes[self.view.selected].link
        if link is None:
            self._window.say(_("Give the word a head first."))
            return
        place = self.view.label_rect(self.view.selected).toRect()
        self.relation.setGeometry(place.x(), place.y() - 4, max(place.width(), 96), place.height() + 8)
        self.relation.setText("" if typed else link.relation)
        self.relation.show()
        self.relation.setFocus()
        self.relation.selectAll()
        self._workspace.set_typing(self.relation, True)  # so that no background result lands meanwhile
        if typed:  # as a key, so that it is completed
            self.relation.event(QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, typed))

    def _set_relation(self) -> None:
        if not self.relation.isHidden():
            relation, link = "_".join(self.relation.text().split()), self.view.nodes[self.view.selected].link
            self._close_relation()
            if link and relation and relation != link.relation:
                self._set_link(link._replace(relation=relation), _("Change a relation"))

    def _close_relation(self) -> None:
        had_focus = self.relation.hasFocus()
        self.relation.blockSignals(True)
        self.relation.hide()
        self.relation.blockSignals(False)
        self._workspace.set_typing(self.relation, False)
        if had_focus:
            self.view.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Enter and Esc end the typing of a relation, and go no further."""
        keys = (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not isinstance(event, QKeyEvent) or event.key() not in keys:
            return False
        if event.type() == QEvent.Type.KeyPress:
            self._close_relation() if event.key() == Qt.Key.Key_Escape else self._set_relation()
        event.accept()
        return True

    def _confirm(self) -> None:
        self._workspace.apply(confirm_links(self._workspace.text, self._segments), _("Confirm sentence"))

    def _list_grammars(self) -> None:
        chosen = grammar_name(self._workspace.profile)
        self.grammars.clear()
        for name, title in GRAMMARS.items():
            self.grammars.addItem(_(title), name)
        if chosen not in GRAMMARS:
            self.grammars.addItem(Path(chosen).name[:30], chosen)
        self.grammars.addItem(_("From a file…"), "")
        self.grammars.setCurrentIndex(self.grammars.findData(chosen))

    def _choose_grammar(self) -> None:
        workspace, name = self._workspace, self.grammars.currentData()
        self._list_grammars()
        if (
            name := name
            or QFileDialog.getOpenFileName(self, _("Grammar"), str(self._window.files.folder), rule_files())[0]
        ):
            dependency_grammar(name, workspace.profile)  # a mistake is shown now, and the choice stays as it was
            profile = replace(workspace.profile, grammar=name)
            workspace.apply(set_field(workspace.document, "profile", profile), _("Choose a grammar"))
