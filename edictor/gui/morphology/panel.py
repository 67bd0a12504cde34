"""The Morphology panel: the selected segment's tag and lemma, the tags on offer, and the keys."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from edictor.document.parts import Tag
from edictor.document.tag_names import explain
from edictor.document.tagsets import label_of
from edictor.gui.dialogs import plain_label
from edictor.gui.morphology.choices import Choice, Choices
from edictor.gui.morphology.tally import TallyBar
from edictor.gui.theme import reading_font
from edictor.gui.workspace import Workspace
from edictor.i18n import _
from edictor.tagging.revision import completions, is_doubtful

_MOST_COMPLETIONS = 30


class Panel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._tag = Tag()
        self.word, self.state = plain_label(), plain_label(wrap=True)
        self.word.setFont(reading_font(18))
        self.word.setFixedHeight(self.word.fontMetrics().xHeight() * 3)
        self.state.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 2)
        self.state.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.tag, self.lemma = QLineEdit(), QLineEdit()
        self.tag.setAccessibleName(_("Tag"))
        self.lemma.setAccessibleName(_("Lemma"))
        self.tag.setToolTip(_("Edit the tag") + " (F2)")
        self.lemma.setToolTip(_("Edit the lemma") + " (Shift+F2)")
        self.choices, self.tally = Choices(), TallyBar(workspace)
        self.replace_all, self.apply = QCheckBox(_("Replace all")), QPushButton(_("Apply"))
        self.start = QPushButton(_("Tag the text automatically"))
        for button in (self.replace_all, self.apply, self.start):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        fields, buttons = QFormLayout(), QHBoxLayout()
        fields.addRow(_("Tag"), self.tag)
        fields.addRow(_("Lemma"), self.lemma)
        buttons.addWidget(self.replace_all, 1)
        buttons.addWidget(self.apply)
        column = QVBoxLayout(self)
        column.setSpacing(5)
        column.addWidget(self.word)
        column.addWidget(self.state)
        column.addLayout(fields)
        column.addWidget(self.choices, 1)
        column.addWidget(self.start)
        column.addLayout(buttons)
        self._keys = _keys()
        column.addWidget(self._keys)
        column.addWidget(self.tally)
        self.choices.setMinimumHeight(3 * self.fontMetrics().height())
        self.setFixedWidth(max(310, 18 * self.fontMetrics().height()))
        self.tag.textEdited.connect(self.complete)

    def show_segment(self, form: str, tag: Tag, excuse: str = "") -> None:
        """`excuse` says why the segment cannot be tagged, if it cannot."""
        self._tag = Tag() if excuse else tag
        self.word.setText(self.word.fontMetrics().elidedText(form, Qt.TextElideMode.ElideRight, self.width() - 24))
        self.state.setText(excuse or _state(tag))
        self.tag.setText(self._tag.value)
        self.lemma.setText(self._tag.lemma)
        for widget in (self.tag, self.lemma, self.apply, self.replace_all):
            widget.setEnabled(not excuse)
        self.start.setVisible(not excuse and not tag.value)
        self.choices.offer(self.guesses)

    @property
    def guesses(self) -> list[Choice]:
        tag = self._tag
        shares = [(tag.value, tag.confidence), *tag.alternatives] if tag.value else []
        return [
            Choice(value, explain(value), str(key), "" if share is None else _percent(share))
            for key, (value, share) in enumerate(shares[:9], 1)
        ]

    def complete(self, typed: str) -> None:
        typed, profile = "".join(typed.split()), self._workspace.profile
        if not typed:
            self.choices.offer([Choice("", _("Leave the word untagged"))])
            return
        likely = [guess.tag for guess in self.guesses]
        found = completions(typed, profile.tagset, likely)[:_MOST_COMPLETIONS]
        choices = [Choice(tag, explain(tag)) for tag in found]
        new = typed.upper() if profile.tagset and all(tag == tag.upper() for tag in profile.tagset) else typed
        if new not in found:
            remark = _("new tag") if profile.allow_new_tags else _("not in the tagset")
            choices += [Choice(new, explain(new), "", remark)] * (profile.allow_new_tags or not found)
        self.choices.offer(choices)

    def resizeEvent(self, event: QResizeEvent) -> None:
        # With a dock open on a small screen, the tags matter more than the reminder.
        self._keys.setVisible(self.height() > 30 * self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return QSize(self.width(), 18 * self.fontMetrics().height())


def _percent(share: float) -> str:
    return f"{min(max(round(100 * share), 1), 99)}%"


def _state(tag: Tag) -> str:
    if not tag.value:
        return _("Not tagged. Type a tag.")
    if tag.stale:
        state = _("The word was edited after tagging.")
    elif tag.confirmed:
        state = _("Confirmed.")
    else:
        state = _("Doubtful.") if is_doubtful(tag) else _("Tagged automatically.")
    meaning = explain(label_of(tag.value, tag.features))
    return f"{state}\n{meaning[:1].upper()}{meaning[1:]}"


def _keys() -> QWidget:
    keys = QWidget()
    grid = QGridLayout(keys)
    grid.setContentsMargins(0, 4, 0, 4)
    grid.setVerticalSpacing(0)
    grid.setColumnStretch(1, 1)
    for row, (key, meaning) in enumerate(
        (
            ("Tab", _("next doubtful tag")),
            ("1 2 3…", _("choose, then next doubtful")),
            ("A–Z", _("type a tag")),
            ("Enter", _("confirm, then next word")),
            ("Shift+Enter", _("confirm the sentence")),
            ("Ctrl+Enter", _("replace all")),
        )
    ):
        grid.addWidget(plain_label(key), row, 0)
        grid.addWidget(plain_label(meaning, faint=True), row, 1)
    return keys
