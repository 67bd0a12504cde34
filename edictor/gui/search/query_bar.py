"""The row of fields that make a query. Its history and options outlast the program."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QWidget

from edictor.document.expressions import KINDS
from edictor.document.profile import ORIGINAL, Profile
from edictor.document.query import FIELDS, FORM, TAG, Query
from edictor.gui.settings import Settings
from edictor.gui.theme import reading_font
from edictor.i18n import N_, _

TRANSCRIPTION = "transcription"  # as a field: the plain text, with its gaps and break markers
_HISTORY = 30
_SWITCHES = {  # by the query's field: the label, its explanation, and whether it starts ticked
    "match_case": (N_("Capitals"), N_("Tell capitals from small letters"), False),
    "match_accents": (N_("Accents"), N_("Tell é from e, and ç from c"), True),
    "whole_word": (N_("Whole word"), N_("Do not match inside a word or tag"), False),
    "is_regex": (N_("Regular expression"), N_("For example, ão$ finds the words that end in ão"), False),
}


class HistoryField(QComboBox):
    """Up and Down go through what was entered before."""

    entered = Signal(int)  # 1; with Shift, -1

    def __init__(self, name: str, label: str, settings: Settings) -> None:
        super().__init__(editable=True)
        self._key, self._settings = f"search/{name}", settings
        self.setAccessibleName(label)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumWidth(170)
        self.setCompleter(None)  # type: ignore[arg-type]  # it would turn `hum` into an earlier `Huma`
        self.setFont(reading_font(12))
        self.addItems([each for each in settings.get(self._key, [""]) if each])
        self.setCurrentIndex(-1)
        line = self.lineEdit()
        assert line is not None
        line.setPlaceholderText(label)
        self.select_all = line.selectAll

    def remember(self) -> None:
        if (text := self.currentText()) and text != self.itemText(0):
            history = list(dict.fromkeys([text, *map(self.itemText, range(self.count()))]))[:_HISTORY]
            self._settings.set(self._key, history)
            self.blockSignals(True)
            self.clear()
            self.addItems(history)
            self.blockSignals(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            super().keyPressEvent(event)


class QueryBar(QWidget):
    changed = Signal()

    def __init__(self, settings: Settings, *, has_transcription: bool) -> None:
        super().__init__()
        self._settings, self._has_transcription = settings, has_transcription
        self.field, self.where = HistoryField("queries", _("Find"), settings), QComboBox()
        self.where.setAccessibleName(_("Where to search"))
        self.where.setMaxVisibleItems(24)
        self.where.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.where.setMaximumWidth(230)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.row.addWidget(self.field, 1)
        self.row.addWidget(self.where)
        self.switches: dict[str, QCheckBox] = {}
        for name, (label, explanation, default) in _SWITCHES.items():
            box = self.switches[name] = QCheckBox(_(label))
            box.setToolTip(_(explanation))
            box.setChecked(settings.get(f"search/{name}", default))
            box.clicked.connect(lambda is_on, name=name: settings.set(self._key(name), is_on))
            box.toggled.connect(self.changed)
            self.row.addWidget(box)
        self.setFocusProxy(self.field)
        self.field.editTextChanged.connect(self.changed)
        self.where.currentIndexChanged.connect(self._change_field)

    def _key(self, name: str) -> str:
        return f"search/{name}" + "_in_tags" * (name == "whole_word" and self.query.field == TAG)

    def _change_field(self) -> None:
        # Whoever looks for the tag N does not want NPR and NUM, so tags have this option to themselves.
        self.switches["whole_word"].setChecked(self._settings.get(self._key("whole_word"), self.query.field == TAG))
        self.changed.emit()

    def show_levels(self, profile: Profile) -> None:
        chosen = self.where.currentData() or ""
        self.where.blockSignals(True)
        self.where.clear()
        self.where.addItem(_(FIELDS[FORM]), f"{FORM}:")
        if self._has_transcription:
            self.where.addItem(_("Transcription"), f"{TRANSCRIPTION}:")
        for level in (ORIGINAL, *profile.levels):
            self.where.addItem(level.name, f"{FORM}:{level.code}")
        for field in FIELDS:
            if field in (TAG, next(iter(KINDS))):
                self.where.insertSeparator(self.where.count())
            if field != FORM:
                self.where.addItem(_(FIELDS[field]), f"{field}:")
        self.where.setCurrentIndex(max(self.where.findData(chosen), 0))
        self.where.blockSignals(False)
        self._change_field()

    def choose(self, field: str, level: str = "") -> None:
        self.where.setCurrentIndex(self.where.findData(f"{field}:{level}"))

    @property
    def query(self) -> Query:
        field, _colon, level = self.where.currentData().partition(":")
        switches = {name: box.isChecked() for name, box in self.switches.items()}
        return Query(self.field.currentText(), field, level, **switches)

    @property
    def has_query(self) -> bool:
        return bool(self.query.text.strip()) or self.query.field in KINDS
