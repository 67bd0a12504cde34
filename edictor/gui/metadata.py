"""The Metadata tab: the text's properties, and the document's groups of fields."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from edictor.document.document import INTERNAL_GROUP, Field, Group
from edictor.document.edits import set_field
from edictor.gui.dialogs import plain_label
from edictor.gui.theme import set_icon
from edictor.i18n import _, number

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    window.add_tab("metadata", _("Metadata"), MetadataTab(window))
    show = partial(window.show_tab, "metadata")
    window.commands.add("metadata", _("Properties and metadata"), show, menu="document", group=6, keys="Ctrl+Alt+M")


class MetadataTab(QScrollArea):
    """Each field goes into the document when it is left. The profile's fields are offered even while empty."""

    def __init__(self, window: "Window") -> None:
        super().__init__(widgetResizable=True)
        self._workspace = window.workspace
        self._groups: list[Group] = []
        self._properties: dict[str, str] = {}
        self._is_storing = self._is_changed = False
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self._workspace.settling.connect(self._store)
        self._workspace.edited.connect(self._follow)
        self._workspace.text_switched.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _follow(self) -> None:
        if self._is_storing or not self.isVisible():
            return
        self._is_changed, self._properties = False, {}
        self._groups = self._with_profile_fields()
        self._build()

    def _with_profile_fields(self) -> list[Group]:
        groups = list(self._workspace.document.metadata)
        for group_name, name in self._workspace.profile.metadata_fields:
            at = next((at for at, group in enumerate(groups) if group.name == group_name), len(groups))
            groups += [Group(group_name)] * (at == len(groups))
            if all(field.name != name for field in groups[at].fields):
                groups[at] = groups[at]._replace(fields=(*groups[at].fields, Field(name)))
        return groups

    def _build(self, focus: str = "title") -> None:
        page = QWidget()
        page.setMaximumWidth(820)
        column = QVBoxLayout(page)
        column.setContentsMargins(24, 16, 24, 16)
        column.setSpacing(14)
        column.addWidget(self._text_box())
        for at, group in enumerate(self._groups):
            if group.name != INTERNAL_GROUP:
                column.addWidget(self._group_box(at, group))
        add = QPushButton(_("Add a group of fields"))
        add.setObjectName("add group")
        add.clicked.connect(self._add_group)
        column.addWidget(add, alignment=Qt.AlignmentFlag.AlignLeft)
        column.addStretch()
        if old := self.takeWidget():
            old.deleteLater()  # later, since one of its buttons may be in the middle of a click
        self.setWidget(page)
        if field := page.findChild(QLineEdit, focus):
            self.setFocusProxy(field)
            field.setFocus()
            QTimer.singleShot(0, field, partial(self.ensureWidgetVisible, field))

    def _line(self, name: str, label: str, text: str, change: Callable[[str], None]) -> QLineEdit:
        field = QLineEdit(text)
        field.setObjectName(name)
        field.setAccessibleName(label)
        field.setCursorPosition(0)
        field.textEdited.connect(change)
        field.textEdited.connect(self._mark_changed)
        field.editingFinished.connect(self._store)
        return field

    def _text_box(self) -> QGroupBox:
        box, text = QGroupBox(_("This text")), self._workspace.text
        form = QFormLayout(box)
        labels = {
            "title": _("Title"),
            "author": _("Author"),
            "year": _("Year of writing"),
            "born": _("Author's year of birth"),
        }
        for name, label in labels.items():
            value = self._properties.get(name, text.block.get(name))
            form.addRow(label, self._line(name, label, value, partial(self._set_property, name)))
        extent = QComboBox()
        for value, label in {
            text.block.get("t"): text.block.get("t"),
            "full": _("Whole"),
            "partial": _("Partial"),
        }.items():
            extent.addItem(label, value)
        extent.activated.connect(lambda: self._set_extent(extent.currentData()))
        form.addRow(_("Extent"), extent)
        form.addRow(_("Tokens"), plain_label(number(len(text.tokens))))
        return box

    def _group_box(self, at: int, group: Group) -> QGroupBox:
        box = QGroupBox()
        grid = QGridLayout(box)
        title = self._line(f"group {at}", _("Name of the group"), group.name, partial(self._rename_group, at))
        title.setPlaceholderText(_("Name of the group"))
        bold = title.font()
        bold.setBold(True)
        title.setFont(bold)
        add, remove = QPushButton(_("Add a field")), QPushButton(_("Remove the group"))
        add.clicked.connect(partial(self._add_field, at))
        remove.clicked.connect(partial(self._remove_group, at))
        grid.addWidget(title, 0, 0)
        for row, field in enumerate(group.fields):
            name = self._line(
                f"name {at} {row}", _("Name of the field"), field.name, partial(self._set_part, at, row, "name")
            )
            value = self._line(
                f"value {at} {row}", field.name or _("Value"), field.value, partial(self._set_part, at, row, "value")
            )
            name.setPlaceholderText(_("Name of the field"))
            value.setPlaceholderText(_("Value"))
            drop = QToolButton(autoRaise=True)
            drop.setToolTip(_("Remove the field"))
            drop.setAccessibleName(_("Remove the field"))
            drop.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            set_icon(drop, "x")
            drop.clicked.connect(partial(self._remove_field, at, row))
            for column, widget in enumerate((name, value, drop)):
                grid.addWidget(widget, row + 1, column)
        buttons = QHBoxLayout()
        buttons.addWidget(add)
        buttons.addStretch()
        buttons.addWidget(remove)
        grid.addLayout(buttons, len(group.fields) + 1, 0, 1, 3)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 2)
        return box

    def _mark_changed(self) -> None:
        self._is_changed = True
        self._workspace.set_typing(self, True)

    def _set_property(self, name: str, value: str) -> None:
        self._properties[name] = value.strip()

    def _set_extent(self, value: str) -> None:
        self._set_property("t", value)
        self._mark_changed()
        self._store()

    def _rename_group(self, at: int, name: str) -> None:
        self._groups[at] = self._groups[at]._replace(name=name.strip())

    def _set_part(self, at: int, row: int, part: str, text: str) -> None:
        fields = list(self._groups[at].fields)
        old = fields[row]
        fields[row] = Field(text.strip(), old.value) if part == "name" else Field(old.name, text.strip())
        self._groups[at] = self._groups[at]._replace(fields=tuple(fields))

    def _add_group(self) -> None:
        self._groups.append(Group("", (Field(""),)))
        self._build(f"group {len(self._groups) - 1}")

    def _add_field(self, at: int) -> None:
        self._groups[at] = self._groups[at]._replace(fields=(*self._groups[at].fields, Field("")))
        self._build(f"name {at} {len(self._groups[at].fields) - 1}")

    def _remove_group(self, at: int) -> None:
        del self._groups[at]
        self._store_and_build()

    def _remove_field(self, at: int, row: int) -> None:
        fields = self._groups[at].fields
        self._groups[at] = self._groups[at]._replace(fields=fields[:row] + fields[row + 1 :])
        self._store_and_build(f"group {at}")

    def _store_and_build(self, focus: str = "title") -> None:
        self._mark_changed()
        self._store()
        self._build(focus)

    def _store(self) -> None:
        if not self._is_changed:
            return
        workspace, self._is_changed, self._is_storing = self._workspace, False, True
        groups = (g._replace(fields=tuple(f for f in g.fields if f.name or f.value)) for g in self._groups)
        # 1.0 drops a group that has no name.
        named = tuple(g._replace(name=g.name or "metadata") for g in groups if g.name or g.fields)
        edit = set_field(workspace.text, "block", workspace.text.block.having(**self._properties))
        workspace.apply(edit + set_field(workspace.document, "metadata", named), _("Metadata"))
        workspace.set_typing(self, False)
        self._is_storing = False
