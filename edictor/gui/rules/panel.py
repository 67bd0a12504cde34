"""The Rules panel: write a rule, see what it would do, then apply it or keep it."""

import html
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from edictor.document.edits import Edit, rebase, set_field
from edictor.errors import EdictorError
from edictor.files import read_text
from edictor.gui.background import Job, wait_for
from edictor.gui.dialogs import ask, plain_label
from edictor.gui.rules.editor import RuleEditor
from edictor.gui.rules.parsing import write_text_beside
from edictor.gui.rules.results import Results
from edictor.i18n import N_, _, plural
from edictor.progress import Progress
from edictor.rules.compiler import compile_grammar
from edictor.rules.documents import Passage
from edictor.rules.library import FOLDER, STARTER_CORRECTIONS
from edictor.rules.preview import Place, Preview, passages_of

if TYPE_CHECKING:
    from edictor.gui.window import Window

_PAUSE_MS = 250  # after the last keystroke or edit
_DRAFT = "rules/draft"
_EXAMPLES = {
    N_("Correction: “a” before a plural is a preposition"): "Single: DET<word:a> [NOUN<number:P>|ADJ<number:P>]\n"
    "Corr: tag:PRP, lemma:a\n%\n",
    N_("Search: adjectives before a noun"): "ADJ+ NOUN\n",
    N_("Search: a verb, and “que” within three words"): "VERB [X]{0,3} <word:que>\n",
}
_GUIDE = {
    "ADJ+ NOUN": N_("A pattern alone finds words, by category or by tag."),
    "<word:que> VB-SP": N_("A condition asks for a word, a lemma or a feature."),
    "Single: D-F [N-P]\nCorr: tag:P": N_("A rule corrects the word outside [ ]. Confirmed tags never change."),
    "A|B  A?  A*  !A  X": N_("Either, optional, repeated, anything but, any word."),
}


class RulesPanel(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self._file: Path | None = None  # beside which `Include` looks
        self._document = self._workspace.document
        self._job: Job[Preview] | None = None
        self._passages: list[Passage] | None = None  # until the document changes
        self.preview: Preview | None = None  # of the rules and the document as they are now
        self.editor, self.results = RuleEditor(), Results()
        self.notice, self.status = plain_label(wrap=True), plain_label(faint=True)
        self.apply_button, self.keep_button = QPushButton(_("Apply")), QPushButton(_("Run after each tagging"))
        self._pause = QTimer(self, interval=_PAUSE_MS, singleShot=True)
        self._poll = QTimer(self, interval=30)
        self._lay_out()
        self.editor.setPlainText(self._workspace.profile.correction_rules or window.settings.get(_DRAFT, ""))
        self._source = self.editor.toPlainText()
        self._pause.timeout.connect(self._start)
        self._poll.timeout.connect(self._collect)
        self.editor.textChanged.connect(self._rules_changed)
        self.editor.submitted.connect(self._command(self._apply))
        self.apply_button.clicked.connect(self._command(self._apply))
        self.keep_button.clicked.connect(self._command(self._keep))
        self.results.place_selected.connect(self._visit)
        self._workspace.edited.connect(self._document_changed)
        self._workspace.text_switched.connect(self._document_changed)

    def _lay_out(self) -> None:
        self.setFocusProxy(self.editor)
        self.editor.setPlaceholderText(_("Write a rule or a pattern here."))
        self.apply_button.setToolTip(_("Make the ticked changes, as one undo step (Ctrl+Enter)"))
        self.keep_button.setToolTip(_("Keep these rules in the document's profile"))
        self.notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.notice.setMargin(12)
        self.status.setMinimumWidth(1)
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)
        more = QPushButton(_("Examples and files"))
        more.setMenu(self.menu)
        self._right = QStackedWidget()
        self._guide = QLabel(_guide(), alignment=Qt.AlignmentFlag.AlignCenter, wordWrap=True)
        self._right.addWidget(self._guide)
        self._right.addWidget(self.notice)
        self._right.addWidget(self.results)
        halves = QSplitter(childrenCollapsible=False)
        halves.addWidget(self.editor)
        halves.addWidget(self._right)
        halves.setSizes([470, 890])
        buttons = QHBoxLayout()
        buttons.addWidget(more)
        buttons.addWidget(self.status, 1)
        buttons.addWidget(self.keep_button)
        buttons.addWidget(self.apply_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 0, 6, 2)
        column.setSpacing(4)
        column.addWidget(halves, 1)
        column.addLayout(buttons)

    def _command(self, work: Callable[[], object]) -> Callable[[], None]:
        return lambda: self._window.commands.run(work)

    def _fill_menu(self) -> None:
        self.menu.clear()
        kept = self._workspace.profile.correction_rules
        for title, rules in _EXAMPLES.items():
            self.menu.addAction(_(title), partial(self._load, rules))
        starter = FOLDER / f"{STARTER_CORRECTIONS}.rules"
        self.menu.addAction(_("Starter corrections for Tycho Brahe tags"), lambda: self._load(read_text(starter)))
        self.menu.addSeparator()
        self.menu.addAction(_("Show the profile's rules"), partial(self._load, kept)).setEnabled(bool(kept))
        self.menu.addAction(_("Remove the profile's rules"), partial(self._set_kept, "")).setEnabled(bool(kept))
        self.menu.addSeparator()
        self.menu.addAction(_("Open a file of rules…"), self._command(self._open))
        self.menu.addAction(_("Save the rules to a file…"), self._command(self._save))

    def _load(self, rules: str, file: Path | None = None) -> None:
        self._file = file
        self.editor.replace_text(rules)
        self.editor.setFocus()

    def _open(self) -> None:
        if name := QFileDialog.getOpenFileName(
            self, _("Rules"), str(self._file or self._window.files.folder), rule_files()
        )[0]:
            self._load(read_text(Path(name)), Path(name))

    def _save(self) -> None:
        if name := QFileDialog.getSaveFileName(
            self, _("Rules"), str(self._file or self._window.files.folder / "rules.txt"), rule_files()
        )[0]:
            write_text_beside(self._window, Path(name), self._source)
            self._file = Path(name)

    def _rules_changed(self) -> None:
        if self.editor.toPlainText() != self._source:  # recolouring also signals a change
            self._source = self.editor.toPlainText()
            self._window.settings.set(_DRAFT, self._source)
            self.editor.setExtraSelections([])
            self._invalidate()

    def _document_changed(self) -> None:
        if self._document is not self._workspace.document:
            self._document = self._workspace.document
            self.results.forget_ticks()
        self._passages = None
        self._invalidate()

    def _invalidate(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = self.preview = None
        self._poll.stop()
        if self.isVisible():
            self._pause.start()

    def showEvent(self, event: QShowEvent) -> None:
        self._start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._document_changed()
        self._pause.stop()

    def _work(self) -> Callable[[Progress], Preview]:
        source, file, passages = self._source, self._file, self._passages
        snapshot = self._workspace.document.snapshot()

        def work(progress: Progress) -> Preview:
            grammar = compile_grammar(source, snapshot.profile.tagset, file)
            is_empty = not (grammar.blocks or grammar.searches)
            return Preview(grammar, [] if is_empty else passages or passages_of(snapshot, progress), progress)

        return work

    def _start(self) -> None:
        self._job = Job(self._work())
        self.status.setText(_("Trying the rules…"))
        self._poll.start()

    def _collect(self) -> None:
        job = self._job
        if job is None or job.thread.is_alive():
            return
        self._job = None
        self._poll.stop()
        try:
            self.preview = job.result()
        except EdictorError as error:
            is_here = error.line and error.file == self._file
            if error.line and is_here:
                self.editor.mark_mistake(error.line, error.column or 1)
            message = str(EdictorError(error.cause, None, error.line, error.column) if is_here else error)
            self._show(message[:1].upper() + message[1:])
            return
        self._passages = list(self.preview.passages) or self._passages
        self._show()

    def _show(self, mistake: str = "") -> None:
        preview, kept = self.preview, self._workspace.profile.correction_rules
        self.notice.setText(mistake)
        if preview and preview.passages:
            self._right.setCurrentWidget(self.results)
            self.results.show_preview(preview)
        else:
            self._right.setCurrentWidget(self.notice if mistake else self._guide)
        is_kept = bool(kept) and self._source.strip() in kept and bool(self._source.strip())
        self.apply_button.setEnabled(bool(preview and (preview.count("change") or preview.count("dependency"))))
        self.keep_button.setEnabled(bool(preview and preview.grammar.corrects and kept != self._source))
        if is_kept:
            self.status.setText(_("These rules run after each tagging."))
        else:
            self.status.setText(_("The profile holds other rules, which run after each tagging.") if kept else "")

    def _visit(self, place: Place) -> None:
        if self.preview:
            self._workspace.go_to(place.first, place.segment, text=self._workspace.document.texts[place.text])
            self._window.show_token(place.first, place.segment)
            if place.finding.line:
                self.editor.mark_rule(place.finding.line)

    def _apply(self) -> None:
        label = _("Apply rules")
        preview = self.preview or wait_for(self, label, self._work())
        if not preview.grammar.blocks:
            return
        spared = self.results.spared(preview)
        edit: Edit = ()
        edits = wait_for(self, label, lambda _progress: preview.edits(spared))
        for live, (snapshot, change) in zip(self._workspace.document.texts, edits, strict=True):
            edit += rebase(change, snapshot, live)
        self._workspace.apply(edit, label)
        self.results.table.setFocus()  # so that Ctrl+Z undoes this, not the typing
        if preview.grammar.corrects:
            count = preview.count("change") - len(spared)
            self._window.say(plural("{count} correction was made.", "{count} corrections were made.", count))

    def _keep(self) -> None:
        rules, kept = self._source, self._workspace.profile.correction_rules
        compile_grammar(rules, self._workspace.profile.tagset)  # away from its folder, an `Include` may fail
        if kept.strip() and kept.strip() not in rules:
            question = _("The profile already holds rules. Add these to them, or replace them?")
            answer = ask(self, question, _("Add"), _("Replace"), _("Cancel"))
            if answer == 2:
                return
            rules = rules if answer else f"{kept.rstrip()}\n%\n{rules}".replace("%\n%\n", "%\n")
        self._set_kept(rules)

    def _set_kept(self, rules: str) -> None:
        profile = replace(self._workspace.profile, correction_rules=rules)
        self._workspace.apply(set_field(self._workspace.document, "profile", profile), _("Change the profile's rules"))


def rule_files() -> str:
    return _("Rules (*.txt *.rules);;All files (*)")


def _guide() -> str:
    """The language at a glance, as rich text."""
    cells = (
        f"<tr><td><pre>{html.escape(rules)}</pre></td><td>{html.escape(_(meaning))}</td></tr>"
        for rules, meaning in _GUIDE.items()
    )
    return f"<table align='center' cellpadding='5'>{''.join(cells)}</table>"
