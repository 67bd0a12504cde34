"""Comments on the selected token and the blocks around it."""

from datetime import date
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
)

from edictor.document.edits import rewrite
from edictor.document.parts import BLOCK_NAMES, Block, Comment
from edictor.document.structure import set_block
from edictor.gui.dialogs import ask, ok_and_cancel
from edictor.gui.notes import NotesPanel
from edictor.gui.theme import reading_font
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    add = partial(window.commands.add, menu="edition", group=6)
    add(
        "comments",
        _("Comments…"),
        partial(_edit_comments, window),
        keys=("Ctrl+K", "Ctrl+Alt+C"),
        icon="message-square",
    )
    show_list = partial(window.show_panel, "notes", _("Flags and comments"), partial(NotesPanel, window))
    add("notes", _("List flags and comments"), show_list, keys="Ctrl+F8")
    window.context_commands["edition"].insert(window.context_commands["edition"].index("flag"), "comments")


def _edit_comments(window: "Window") -> None:
    workspace, token = window.workspace, window.workspace.token
    blocks: list[Block] = [
        *reversed(workspace.text.blocks_around(workspace.cursor) if token else ()),
        workspace.text.block,
    ]
    owners = {_(BLOCK_NAMES[block.kind]): list(block.comments) for block in blocks}
    token_name = f"{_('Token')}: {token.original[:30]}" if token else ""
    if token:
        owners = {token_name: list(token.comments)} | owners
    dialog = CommentsDialog(window, owners, window.settings.get("author", ""))
    if dialog.exec():
        window.settings.set("author", dialog.own_name)
        written = {name: _not_blank(comments) for name, comments in owners.items()}
        with workspace.one_step(_("Comments")) as apply:
            if token:
                apply(rewrite(workspace.text, {workspace.cursor: token._replace(comments=written[token_name])}))
            for block in blocks:
                changed = block._replace(comments=written[_(BLOCK_NAMES[block.kind])])
                apply(set_block(workspace.text, workspace.cursor, changed))
    dialog.deleteLater()


class CommentsDialog(QDialog):
    """Edits the lists in `owners` in place. A comment left blank is no comment."""

    def __init__(self, window: "Window", owners: dict[str, list[Comment]], own_name: str) -> None:
        super().__init__(window)
        self._owners, self.own_name = list(owners.values()), own_name
        self._at_first = self._written()
        self.setWindowTitle(_("Comments"))
        self.resize(700, 360)
        self.owner, self.list = QComboBox(), QListWidget()
        self.author, self.summary, self.body = QLineEdit(), QLineEdit(), QPlainTextEdit(tabChangesFocus=True)
        self.owner.addItems([f"{name} ({len(found)})" if found else name for name, found in owners.items()])
        self.owner.setAccessibleName(_("Comments on"))
        self.list.setAccessibleName(_("Comments"))
        self.body.setFont(reading_font())
        self._is_showing = False
        self._lay_out()
        self.owner.currentIndexChanged.connect(lambda: self._list(0))
        self.list.currentRowChanged.connect(self._show)
        for changed in (self.author.textChanged, self.summary.textChanged, self.body.textChanged):
            changed.connect(self._store)
        QShortcut(QKeySequence("Ctrl+Return"), self, self.accept)
        self._list(0)
        self.body.setFocus()

    def _lay_out(self) -> None:
        self.new, self.remove = (
            QPushButton(_("New comment"), autoDefault=False),
            QPushButton(_("Remove"), autoDefault=False),
        )
        self.new.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        buttons, left, form, both = QHBoxLayout(), QVBoxLayout(), QFormLayout(), QHBoxLayout()
        buttons.addWidget(self.new)
        buttons.addWidget(self.remove)
        left.addWidget(self.owner)
        left.addWidget(self.list)
        left.addLayout(buttons)
        form.addRow(_("Author"), self.author)
        form.addRow(_("Summary"), self.summary)
        form.addRow(_("Comment"), self.body)
        both.addLayout(left, 2)
        both.addLayout(form, 3)
        whole = QVBoxLayout(self)
        whole.addLayout(both)
        whole.addWidget(ok_and_cancel(self))

    @property
    def _comments(self) -> list[Comment]:
        return self._owners[self.owner.currentIndex()]

    def _blank(self) -> Comment:
        return Comment("", self.own_name, date.today().isoformat())

    def _list(self, row: int) -> None:
        if not self._comments:
            self._comments.append(self._blank())
        self.list.clear()
        self.list.addItems([_caption(comment) for comment in self._comments])
        self.list.setCurrentRow(min(row, self.list.count() - 1))

    def _show(self, row: int) -> None:
        if 0 <= row < len(self._comments):
            comment, self._is_showing = self._comments[row], True
            self.author.setText(comment.author)
            self.summary.setText(comment.title)
            self.body.setPlainText(comment.text)
            self.body.moveCursor(self.body.textCursor().MoveOperation.End)
            self._is_showing = False

    def _store(self) -> None:
        if not self._is_showing:
            row = self.list.currentRow()
            changed = self._comments[row]._replace(
                author=self.author.text(), title=self.summary.text(), text=self.body.toPlainText()
            )
            if self.author.hasFocus():
                self.own_name = changed.author
            self._comments[row] = changed
            self.list.item(row).setText(_caption(changed))

    def _add(self) -> None:
        self._comments.append(self._blank())
        self._list(len(self._comments))
        self.body.setFocus()

    def _remove(self) -> None:
        del self._comments[row := self.list.currentRow()]
        self._list(row)

    def reject(self) -> None:
        """Esc is a reflex, so it asks before dropping what was written."""
        question = _("Keep the changes to the comments?")
        is_changed = self._written() != self._at_first
        answer = ask(self, question, _("Keep"), _("Discard"), _("Cancel")) if is_changed else 1
        if answer == 0:
            self.accept()
        elif answer == 1:
            super().reject()

    def _written(self) -> list[tuple[Comment, ...]]:
        return [_not_blank(comments) for comments in self._owners]


def _not_blank(comments: list[Comment]) -> tuple[Comment, ...]:
    return tuple(comment for comment in comments if comment.text.strip() or comment.title.strip())


def _caption(comment: Comment) -> str:
    gist = " ".join((comment.title or comment.text).split())[:40] or _("(empty)")
    return " · ".join(filter(None, (gist, comment.author, comment.date)))
