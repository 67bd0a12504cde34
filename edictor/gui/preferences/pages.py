"""The pages that edit the profile. Each shows its part of one, and gives it back as edited."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QGridLayout, QLineEdit, QVBoxLayout, QWidget

from edictor.document.parts import BLOCK_NAMES, MARK_NAMES
from edictor.document.profile import JUNCTION, ORIGINAL, SEGMENTATION, Level, Profile, Subtype
from edictor.errors import EdictorError
from edictor.gui.dialogs import plain_label
from edictor.gui.preferences.fields import Column, Row, Rows, Words
from edictor.gui.theme import reading_font
from edictor.i18n import _, plural
from edictor.transcription.tokens import compile_pattern

_FIXED = (JUNCTION, SEGMENTATION)


class Page(QWidget):
    def __init__(self, title: str, hint: str) -> None:
        super().__init__()
        self.title = title
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(8)
        self.column.addWidget(plain_label(hint, wrap=True))

    def load(self, profile: Profile) -> None:
        raise NotImplementedError

    def edited(self, profile: Profile) -> Profile:
        """`profile` with this page's settings. Raises EdictorError if they cannot be used."""
        raise NotImplementedError


def _refuse_repeated(names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise EdictorError(_("“{name}” is listed twice.", name=name))


class LevelsPage(Page):
    def __init__(self, used: Counter[str]) -> None:
        hint = _(
            "From the nearest to the original to the furthest. At each level, a token reads as at the last edited "
            "level up to it. Leave a name empty for the usual one, in the language of whoever opens the file."
        )
        super().__init__(_("Edition levels"), hint)
        self._used = used
        self.rows = Rows(self.title, [Column(_("Code"), width=110), Column(_("Name"))], is_ordered=True)
        self.rows.fixed, self.rows.objection = len(_FIXED), self._objection
        self.rows.changed.connect(self._follow_rows)
        self.tagging_level = QComboBox()
        form = QFormLayout()
        form.addRow(_("The tagger reads"), self.tagging_level)
        self.column.addWidget(self.rows, 1)
        self.column.addLayout(form)

    def _objection(self, row: Row) -> str:
        if not (count := self._used[row[0]]) or [code for code, _label in self.rows.rows()].count(row[0]) > 1:
            return ""
        return plural(
            "This level holds {count} edition, so it cannot be removed.",
            "This level holds {count} editions, so it cannot be removed.",
            count,
        )

    def _follow_rows(self) -> None:
        levels = [Level(*row) for row in self.rows.rows()]
        codes = Counter(level.code for level in levels)
        for at, level in enumerate(levels):
            code = self.rows.cell(at, 0)
            is_kept = self._used[level.code] > 0 and codes[level.code] == 1 and not code.isModified()
            code.setReadOnly(at < len(_FIXED) or is_kept)
            code.setToolTip(_("The code of a level in use cannot change.") if code.isReadOnly() else "")
            self.rows.cell(at, 1).setPlaceholderText(Level(level.code).name)
        chosen = self.tagging_level.currentData()
        self.tagging_level.clear()
        self.tagging_level.addItem(_("The last level"), "")
        for level in (ORIGINAL, *(each for each in levels if each.code)):
            self.tagging_level.addItem(level.name, level.code)
        self._choose(chosen)

    def _choose(self, code: str) -> None:
        self.tagging_level.setCurrentIndex(max(self.tagging_level.findData(code), 0))

    def load(self, profile: Profile) -> None:
        self.rows.set_rows(level[:2] for level in profile.levels)
        self._choose(profile.tagging_level_code)

    def edited(self, profile: Profile) -> Profile:
        levels = tuple(Level(*row) for row in self.rows.rows() if any(row))
        known = {level.code for level in profile.levels}
        for level in levels:
            if level.code not in known and not re.fullmatch(r"[\w-]+", level.code):
                raise EdictorError(_("The level “{name}” needs a code of letters or digits.", name=level.name))
            if level.code == ORIGINAL.code:
                raise EdictorError(_("The code “orig” stands for the original. Choose another."))
        _refuse_repeated(level.code for level in levels)
        if lost := (known & set(self._used)) - {level.code for level in levels}:
            raise EdictorError(_("The level “{code}” is in use, and must stay.", code=min(lost)))
        return replace(profile, levels=levels, tagging_level_code=self.tagging_level.currentData())


class SubtypesPage(Page):
    def __init__(self) -> None:
        hint = _(
            "Kinds of section, paragraph, sentence and token. Ignored ones are left out of tagging. "
            "The style is CSS for the web edition, such as “text-align: right”."
        )
        super().__init__(_("Subtypes"), hint)
        elements = {kind: _(BLOCK_NAMES[kind]) for kind in ("section", "paragraph", "sentence", "token")}
        columns = [
            Column(_("Element"), "paragraph", elements, 120),
            Column(_("Subtype"), width=130),
            Column(_("Ignored"), False, width=80),
            Column(_("Style")),
        ]
        self.rows = Rows(self.title, columns)
        self.column.addWidget(self.rows, 1)

    def load(self, profile: Profile) -> None:
        self.rows.set_rows(profile.subtypes)

    def edited(self, profile: Profile) -> Profile:
        subtypes = tuple(each for each in map(Subtype._make, self.rows.rows()) if each.name or each.css)
        if not all(each.name and each.name.isprintable() for each in subtypes):
            raise EdictorError(_("Each subtype needs a name."))
        for element in {each.element for each in subtypes}:
            _refuse_repeated(each.name for each in subtypes if each.element == element)
        return replace(profile, subtypes=subtypes)


class TagsPage(Page):
    def __init__(self) -> None:
        hint = _("The tags offered in Morphology, one a line. Words keep a tag that is taken off the list.")
        super().__init__(_("Tagset"), hint)
        self.tags, self.allow_new = Words(self.title, by_line=True), QCheckBox(_("Allow tags that are not on the list"))
        self.column.addWidget(self.tags, 1)
        self.column.addWidget(self.allow_new)

    def load(self, profile: Profile) -> None:
        self.tags.set_items(profile.tagset)
        self.allow_new.setChecked(profile.allow_new_tags)

    def edited(self, profile: Profile) -> Profile:
        return replace(profile, tagset=self.tags.items(), allow_new_tags=self.allow_new.isChecked())


class WordsPage(Page):
    def __init__(self) -> None:
        hint = _("Abbreviations, whose full stop ends no sentence. They apply to what is transcribed from now on.")
        super().__init__(_("Abbreviations and expressions"), hint)
        self.abbreviations = Words(_("Abbreviations"))
        self.patterns = Words(_("Regular expressions for other tokens to keep whole, one a line."), by_line=True)
        self.expressions = Words(_("Multiword expressions, one a line."), by_line=True)
        self.patterns.setPlaceholderText(_("For example: {example}", example=r"\d+/\d+"))
        self.expressions.setPlaceholderText(_("For example: {example}", example="Vossa Mercê"))
        self.column.addWidget(self.abbreviations, 3)
        for field in (self.patterns, self.expressions):
            self.column.addWidget(plain_label(field.accessibleName(), wrap=True))
            self.column.addWidget(field, 2)
        for field in (self.abbreviations, self.expressions):
            field.setFont(reading_font(12))

    def load(self, profile: Profile) -> None:
        self.abbreviations.set_items(profile.abbreviations)
        self.patterns.set_items(profile.token_patterns)
        self.expressions.set_items(profile.expressions)

    def edited(self, profile: Profile) -> Profile:
        for pattern in (patterns := self.patterns.items()):
            compile_pattern(pattern)
        abbreviations, expressions = self.abbreviations.items(), self.expressions.items()
        return replace(profile, abbreviations=abbreviations, token_patterns=patterns, expressions=expressions)


class MetadataPage(Page):
    def __init__(self) -> None:
        super().__init__(_("Metadata fields"), _("The fields that the Metadata tab offers in every document."))
        self.rows = Rows(self.title, [Column(_("Group")), Column(_("Field"))], is_ordered=True)
        self.column.addWidget(self.rows, 1)

    def load(self, profile: Profile) -> None:
        self.rows.set_rows(profile.metadata_fields)

    def edited(self, profile: Profile) -> Profile:
        fields = tuple(dict.fromkeys((group, name) for group, name in self.rows.rows() if group or name))
        if not all(all(field) or field in profile.metadata_fields for field in fields):
            raise EdictorError(_("Each field needs a group and a name."))
        return replace(profile, metadata_fields=fields)


class BracketsPage(Page):
    def __init__(self) -> None:
        hint = _("Editorial marks are stored by their meaning. These brackets show them on screen and in exports.")
        super().__init__(_("Brackets"), hint)
        self.fields = {mark: (QLineEdit(), QLineEdit()) for mark in MARK_NAMES}
        grid = QGridLayout()
        grid.setHorizontalSpacing(12)
        grid.setColumnStretch(3, 1)
        sides = (_("Opening"), _("Closing"))
        for at, title in enumerate((*sides, _("Sample")), 1):
            grid.addWidget(plain_label(title, faint=True), 0, at)
        for row, mark in enumerate(MARK_NAMES, 1):
            grid.addWidget(plain_label(_(MARK_NAMES[mark])), row, 0)
            for at, (side, field) in enumerate(zip(sides, self.fields[mark], strict=True), 1):
                field.setAccessibleName(f"{_(MARK_NAMES[mark])}: {side}")
                field.setFixedWidth(80)
                field.setFont(reading_font())
                grid.addWidget(field, row, at)
            grid.addWidget(self._sample(*self.fields[mark]), row, 3)
        self.column.addLayout(grid)
        self.column.addStretch()

    def _sample(self, opening: QLineEdit, closing: QLineEdit) -> QWidget:
        sample = plain_label(_("letter"))
        sample.setFont(reading_font())
        for field in (opening, closing):
            field.textChanged.connect(lambda: sample.setText(opening.text() + _("letter") + closing.text()))
        return sample

    def load(self, profile: Profile) -> None:
        for mark, fields in self.fields.items():
            for field, bracket in zip(fields, profile.brackets_for(mark), strict=True):
                field.setText(bracket)

    def edited(self, profile: Profile) -> Profile:
        typed = {mark: (opening.text(), closing.text()) for mark, (opening, closing) in self.fields.items()}
        changed = {mark: (mark, *pair) for mark, pair in typed.items() if pair != profile.brackets_for(mark)}
        return replace(profile, brackets=tuple(({each[0]: each for each in profile.brackets} | changed).values()))
