"""The places that rules bear on, by kind and in context."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QTabBar, QVBoxLayout, QWidget

from edictor.gui.concordance import Concordance, Line, line_at
from edictor.gui.dialogs import plain_label
from edictor.i18n import N_, _, number, plural
from edictor.rules.findings import Kind
from edictor.rules.preview import Place, Preview

_TITLES: dict[Kind, str] = {
    "match": N_("Matches ({count})"),
    "change": N_("Changes ({count})"),
    "dependency": N_("Dependencies ({count})"),
    "agreement": N_("Agrees ({count})"),
    "disagreement": N_("Disagrees ({count})"),
}


class Results(QWidget):
    place_selected = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.kinds, self.agreement = QTabBar(), plain_label()
        self.table = Concordance([_("Result")], has_ticks=True)
        self._preview: Preview | None = None
        self._shown: list[Kind] = []
        # By token id, so that an unticked word stays unticked while the rule or the text is edited.
        self._spared: set[tuple[str | None, int]] = set()
        self.kinds.setDrawBase(False)
        self.kinds.setExpanding(False)
        self.kinds.setUsesScrollButtons(False)
        self.kinds.setAccessibleName(_("Kinds of result"))
        self.agreement.setMinimumWidth(1)
        top = QHBoxLayout()
        top.addWidget(self.kinds)
        top.addSpacing(12)
        top.addWidget(self.agreement, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(top)
        column.addWidget(self.table)
        self.kinds.currentChanged.connect(self._fill)
        self.table.row_selected.connect(lambda row: self.place_selected.emit(self._places[row]))
        self.table.ticks_changed.connect(self._note_ticks)

    @property
    def _kind(self) -> Kind:
        return self._shown[self.kinds.currentIndex()]

    @property
    def _places(self) -> list[Place]:
        return self._preview.places.get(self._kind, []) if self._preview else []

    def spared(self, preview: Preview) -> list[Place]:
        """The changes that the user has unticked."""
        return [place for place in preview.places.get("change", ()) if _key(preview, place) in self._spared]

    def forget_ticks(self) -> None:
        self._spared.clear()

    def show_preview(self, preview: Preview) -> None:
        grammar, self._preview = preview.grammar, preview
        kinds: list[Kind] = ["match"] if grammar.finds else []
        if grammar.parses:
            kinds.append("dependency")
        if grammar.corrects or not kinds:
            kinds += ["change", "agreement", "disagreement"]
        self.kinds.blockSignals(True)
        if kinds != self._shown:
            self._shown = kinds
            while self.kinds.count():
                self.kinds.removeTab(0)
            for _kind in kinds:
                self.kinds.addTab("")
        for at, kind in enumerate(kinds):
            self.kinds.setTabText(at, _(_TITLES[kind], count=number(preview.count(kind))))
        self.kinds.blockSignals(False)
        self.agreement.setText(_agreement(preview) if grammar.corrects else "")
        scrolled = self.table.verticalScrollBar().value()
        self._fill()
        self.table.verticalScrollBar().setValue(scrolled)

    def _fill(self) -> None:
        preview, places = self._preview, self._places
        assert preview is not None

        def line(row: int) -> Line:
            place = places[row]
            source = preview.passages[place.text]
            shown = line_at(source.text, place.first, place.last, source.profile.tagging_level, place.finding.outcome)
            return shown._replace(place=f"{place.text + 1}: {shown.place}") if len(preview.passages) > 1 else shown

        changes = places if self._kind == "change" else ()
        self.table.setColumnHidden(0, self._kind != "change")
        ticked = [row for row, place in enumerate(changes) if _key(preview, place) not in self._spared]
        self.table.show_lines(len(places), line, ticked)

    def _note_ticks(self) -> None:
        if self._preview and self._kind == "change":
            keys, ticked = [_key(self._preview, place) for place in self._places], set(self.table.ticked)
            self._spared = self._spared.difference(keys) | {key for row, key in enumerate(keys) if row not in ticked}


def _key(preview: Preview, place: Place) -> tuple[str | None, int]:
    return preview.passages[place.text].text.tokens[place.first].id, place.segment


def _agreement(preview: Preview) -> str:
    agreeing = preview.count("agreement")
    total = agreeing + preview.count("disagreement")
    if not total:
        return _("No confirmed tag to compare with.")
    return plural(
        "Agrees with {agreeing} of {count} confirmed tag ({share}%).",
        "Agrees with {agreeing} of {count} confirmed tags ({share}%).",
        total,
        agreeing=number(agreeing),
        share=100 * agreeing // total,
    )
