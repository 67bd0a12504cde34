"""The Transcription tab: the body of the text as plain text, before and after it has a structure."""

from bisect import bisect_right
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from edictor.document.document import Document
from edictor.document.edits import Edit, TokenChange, follow
from edictor.document.parts import BreakKind
from edictor.document.spacing import MARKERS, read_gap
from edictor.document.text import BODY, BREAK, PARAGRAPH, SENTENCE
from edictor.errors import EdictorError
from edictor.gui.dialogs import plain_label
from edictor.gui.storage.recovery import Finish
from edictor.gui.transcription.editor import TranscriptionEditor
from edictor.i18n import _, number, plural
from edictor.transcription.rendering import Span, transcription_with_spans

if TYPE_CHECKING:
    from edictor.gui.window import Window

_REACH = 600  # tokens held on each side of the selected one, so that a long text opens as fast as a short one


def install(window: "Window") -> None:
    window.add_tab("transcription", _("Transcription"), TranscriptionTab(window))


class TranscriptionTab(QWidget):
    """What is typed here goes into the document when the workspace settles: on leaving, saving or any command."""

    page_typed = Signal(int)  # the page that the caret is on, while the typing is not in the document yet

    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self.editor = TranscriptionEditor()
        self.stretch = range(0)  # the tokens in the editor
        self._spans: list[Span] = []
        self._is_stale, self._is_busy = True, False
        self._is_first_structure = True
        self._add_commands()
        self._lay_out()
        self.setFocusProxy(self.editor)
        self._set_font()
        window.reading.changed.connect(self._set_font)
        window.files.recovery.unsettled = self._unsettled
        self.editor.document().modificationChanged.connect(self._tell_typing)
        self.editor.textChanged.connect(window.files.recovery.notice_change)
        self.editor.cursorPositionChanged.connect(self._follow_caret)
        self.page_typed.connect(window.navigation.show_page)
        self._workspace.settling.connect(self._settle)
        self._workspace.text_switched.connect(self._go_stale)
        self._workspace.edited.connect(self._follow_edit)
        self._workspace.cursor_moved.connect(self._follow_selection)

    def _add_commands(self) -> None:
        add = partial(self._window.commands.add, menu="document", tabs=("transcription",))
        add("generate_structure", _("Generate the structure"), self._generate, keys="Ctrl+Alt+G", icon="list-tree")
        add = partial(add, menu="breaks", group=0, settles=False)
        add("type_page", _("New page"), partial(self._type_marker, "page"), keys=("Ctrl+Enter", "Ctrl+Return"))
        add(
            "type_column",
            _("New column"),
            partial(self._type_marker, "column"),
            keys=("Ctrl+Shift+Enter", "Ctrl+Shift+Return"),
        )
        add("type_line", _("Line break within the line"), partial(self._type_marker, "line"))

    def _lay_out(self) -> None:
        self.bar = QHBoxLayout()
        self.bar.setContentsMargins(8, 4, 8, 4)
        self.bar.setSpacing(6)
        generate = QPushButton(self._window.commands["generate_structure"].text())
        generate.clicked.connect(self._window.commands["generate_structure"].trigger)
        self.bar.addWidget(generate)
        for name in ("type_page", "type_column"):
            button = QToolButton(autoRaise=True)
            button.setDefaultAction(self._window.commands[name])
            self.bar.addWidget(button)
        self._extent = plain_label(faint=True)
        self._extent.setMinimumWidth(1)
        self.bar.addStretch()
        self.bar.addWidget(self._extent)
        self.earlier, self.later = QPushButton(_("Earlier text")), QPushButton(_("Later text"))
        self.earlier.clicked.connect(lambda: self._window.commands.run(lambda: self._shift(-1)))
        self.later.clicked.connect(lambda: self._window.commands.run(lambda: self._shift(1)))
        self.bar.addWidget(self.earlier)
        self.bar.addWidget(self.later)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(self.bar)
        column.addWidget(self.editor)

    def _tell_typing(self) -> None:
        self._workspace.set_typing(self, self.editor.document().isModified())

    def _set_font(self) -> None:
        self.editor.set_points(self._window.reading.points)

    def _type_marker(self, kind: BreakKind) -> None:
        marker, is_line_start = MARKERS[kind], self.editor.textCursor().atBlockStart()
        self.editor.insertPlainText(marker if kind == "line" else "\n" * (not is_line_start) + marker + "\n")
        self.editor.setFocus()

    def _generate(self) -> None:
        if not (count := len(self._workspace.text.tokens)):
            raise EdictorError(_("Transcribe some text first."))
        if self._is_first_structure:
            self._workspace.go_to(0)
        self._window.show_tab("edition")
        self._window.say(plural("The text has {count} token.", "The text has {count} tokens.", count))

    def _shift(self, direction: int) -> None:
        self._workspace.go_to(
            self.stretch.stop if direction > 0 else self._workspace.text.rfind(BODY, self.stretch.start - 1)
        )
        self.editor.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        self._is_first_structure = not self._workspace.text.tokens
        self._follow_selection()

    def _go_stale(self) -> None:
        self._is_stale = True
        self.editor.document().setModified(False)
        self._is_first_structure = not self._workspace.text.tokens

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        changes = [step for step in edit if isinstance(step, TokenChange) and step.text is self._workspace.text]
        if self._is_busy or not changes:
            return
        if not self.editor.document().isModified():
            self._go_stale()
            return
        for change in changes:  # typing is never dropped, whatever else changes the text meanwhile
            self.stretch = range(follow(self.stretch.start, change.splices), follow(self.stretch.stop, change.splices))

    def _boundary(self, index: int) -> int:
        """A place near `index` where a stretch may start: at a paragraph, else a line, a sentence or a word."""
        text = self._workspace.text
        if not _REACH // 2 < index < len(text.tokens) - _REACH // 2:
            return 0 if index <= _REACH // 2 else len(text.tokens)
        starts = (
            text.rfind(PARAGRAPH, index),
            text.find(BODY, text.rfind(BREAK, index) + 1),
            text.rfind(SENTENCE, index),
        )
        return next((start for start in starts if index - start < _REACH // 3), text.find(BODY, index))

    def _follow_selection(self) -> None:
        if self._is_busy or not self.isVisible() or self.editor.document().isModified():
            return
        workspace = self._workspace
        self._is_busy = True
        if self._is_stale or (workspace.cursor not in self.stretch and workspace.text.tokens):
            self.stretch = range(self._boundary(workspace.cursor - _REACH), self._boundary(workspace.cursor + _REACH))
            source, self._spans = transcription_with_spans(workspace.text, self.stretch)
            self.editor.set_source(source)
            self._tell_typing()  # Qt announces the modification that loading makes, but not its end
            self._is_stale = False
            self._show_extent()
        if self._spans and self._token_at_caret() != workspace.cursor:
            self.editor.put_caret(
                next((span for span in self._spans if span.token >= workspace.cursor), self._spans[-1]).start
            )
        self._is_busy = False

    def _show_extent(self) -> None:
        total, stretch = len(self._workspace.text.tokens), self.stretch
        is_part = len(stretch) < total
        extent = _(
            "Tokens {first} to {last} of {total}",
            first=number(stretch.start + 1),
            last=number(stretch.stop),
            total=number(total),
        )
        self._extent.setText(extent if is_part else "")
        for button, has_more in ((self.earlier, stretch.start > 0), (self.later, stretch.stop < total)):
            button.setVisible(is_part)
            button.setEnabled(has_more)

    def _token_at_caret(self) -> int:
        at = bisect_right(self._spans, self.editor.caret, key=lambda span: span.start)
        return self._spans[max(at - 1, 0)].token if self._spans else 0

    def _follow_caret(self) -> None:
        if self._is_busy or self._is_stale:
            return
        if self.editor.document().isModified():
            before = self.editor.source[: self.editor.caret].lstrip()
            self.page_typed.emit(self._workspace.text.page_of(self.stretch.start) + read_gap(before)[0].count("page"))
        elif (index := self._token_at_caret()) != self._workspace.cursor:
            self._is_busy = True
            self._workspace.go_to(index)
            self._is_busy = False

    def _settle(self) -> None:
        if not self.editor.document().isModified():
            return
        from edictor.transcription.revising import revise

        workspace, source = self._workspace, self.editor.source
        revision = revise(workspace.text, self.stretch, source, workspace.profile)
        self._is_busy = True
        try:
            self.editor.document().setModified(False)
            self.editor.document().clearUndoRedoStacks()  # the document's history takes over
            workspace.apply(revision.edit, _("Transcribe"))
            self.stretch = range(self.stretch.start, self.stretch.stop + revision.growth)
            rendered, self._spans = transcription_with_spans(workspace.text, self.stretch)
            workspace.go_to(self._token_at_caret())
        finally:
            self._is_busy = False
        self._show_extent()
        if rendered != source:
            self._is_stale = True
            self._follow_selection()
        if revision.lost:
            self._window.say(
                plural(
                    "{count} annotated token, header or footer went with the old text. Ctrl+Z brings it back.",
                    "{count} annotated tokens, headers or footers went with the old text. Ctrl+Z brings them back.",
                    revision.lost,
                )
            )

    def _unsettled(self) -> Finish:
        from edictor.transcription.revising import revise

        position = self._workspace.document.texts.index(self._workspace.text)
        stretch, source = self.stretch, self.editor.source if self.editor.document().isModified() else None

        def finish(snapshot: Document) -> None:
            if source is not None:
                snapshot.apply(revise(snapshot.texts[position], stretch, source, snapshot.profile).edit)

        return finish
