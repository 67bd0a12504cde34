"""How much of the text is revised. It follows small edits by their difference, and recounts in idle moments."""

from collections.abc import Iterator
from itertools import islice

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from edictor.document.edits import Edit, TokenChange
from edictor.document.text import Splice
from edictor.gui.dialogs import plain_label
from edictor.gui.workspace import Workspace
from edictor.i18n import _, number, plural
from edictor.tagging.revision import Tally, tags_of, tally

_SENTENCES_AT_ONCE = 15  # a few milliseconds
_MOST_FOLLOWED = 300


class TallyBar(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.tally = Tally()
        self._uncounted: Iterator[list[tuple[int, int, str]]] | None = None
        self.bar, self.label = QProgressBar(), plain_label(wrap=True)
        self.bar.setTextVisible(False)
        self.bar.setFixedHeight(8)
        self.bar.setAccessibleName(_("Confirmed tags"))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.bar)
        column.addWidget(self.label)
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._count_some)
        workspace.text_switched.connect(self._recount)
        workspace.profile_changed.connect(self._recount)
        workspace.edited.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._timer.start()

    def _recount(self) -> None:
        self.tally, self._uncounted = Tally(), self._workspace.text.analysed(self._workspace.profile)
        self._timer.start()

    def _count_some(self) -> None:
        if self._uncounted is None or not self.isVisible():
            self._timer.stop()
            return
        tokens, sentences = self._workspace.text.tokens, list(islice(self._uncounted, _SENTENCES_AT_ONCE))
        self.tally = self.tally.plus(
            tally(tokens[i].tag(segment) for words in sentences for i, segment, _form in words)
        )
        if len(sentences) < _SENTENCES_AT_ONCE:
            self._uncounted = None
            self._show()

    def _follow(self, edit: Edit, inverse: Edit) -> None:
        text = self._workspace.text
        changes = [step.splices for step in inverse if isinstance(step, TokenChange) and step.text is text]
        if not changes:
            return
        is_small = self._uncounted is None and len(changes) == 1 and len(changes[0]) <= _MOST_FOLLOWED
        if not is_small or not all(map(self._only_tags_differ, changes[0])):
            self._recount()
            return
        profile = self._workspace.profile
        for index, _stop, (old,) in changes[0]:
            if not text.is_ignored(index, profile):
                gained, lost = tally(tags_of(text.tokens[index], profile)), tally(tags_of(old, profile))
                self.tally = self.tally.plus(gained).plus(lost, -1)
        self._show()

    def _only_tags_differ(self, undoing: Splice) -> bool:
        if not len(undoing.tokens) == undoing.stop - undoing.start == 1:
            return False
        now = self._workspace.text.tokens[undoing.start]
        return undoing.tokens[0]._replace(tags=now.tags) == now

    def _show(self) -> None:
        total, confirmed, doubtful, untagged = self.tally
        self.bar.setRange(0, max(total, 1))
        self.bar.setValue(confirmed)
        left = [plural("{count} doubtful tag", "{count} doubtful tags", doubtful)] * (total > untagged)
        left += [plural("{count} untagged word", "{count} untagged words", untagged)] * bool(untagged)
        done = _(
            "{confirmed} of {total} confirmed ({percent}%)",
            confirmed=number(confirmed),
            total=number(total),
            percent=100 * confirmed // max(total, 1),
        )
        self.label.setText(f"{done}\n{', '.join(left)}")
