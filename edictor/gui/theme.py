"""Colours, icons and the reading font, in a light and a dark theme."""

from functools import cache
from typing import Literal
from weakref import WeakKeyDictionary

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction, QColor, QFont, QFontDatabase, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QApplication
from shiboken6 import isValid

from edictor.locations import RESOURCES

Role = Literal[
    "window", "paper", "stripe", "button", "ink", "faint", "rule", "accent", "on_accent", "selection",
    "edited", "proposed", "tag", "confirmed", "doubtful",
]  # fmt: skip
_COLOURS: dict[Role, tuple[str, str]] = {  # light, dark
    "window": ("#f1efea", "#333337"),
    "paper": ("#fffefb", "#1d1d1f"),
    "stripe": ("#f7f5f0", "#242427"),
    "button": ("#f8f7f3", "#45454a"),
    "ink": ("#211e1a", "#e9e6df"),
    "faint": ("#716c63", "#9d9a93"),
    "rule": ("#d6d2c8", "#48484c"),
    "accent": ("#2a5d9f", "#7fb0ee"),
    "on_accent": ("#ffffff", "#101418"),
    "selection": ("#dbe8f8", "#2c4160"),
    "edited": ("#a8301a", "#f59a84"),
    "proposed": ("#7a3fb0", "#c9a2f2"),
    "tag": ("#2a5d9f", "#8ab8f0"),
    "confirmed": ("#1d6f3d", "#7fd19c"),
    "doubtful": ("#a85400", "#f5b95f"),
}
_ROLES = QPalette.ColorRole
_PALETTE: dict[Role, tuple[QPalette.ColorRole, ...]] = {
    "paper": (_ROLES.Base, _ROLES.ToolTipBase),
    "stripe": (_ROLES.AlternateBase,),
    "ink": (_ROLES.WindowText, _ROLES.Text, _ROLES.ButtonText, _ROLES.ToolTipText),
    "faint": (_ROLES.PlaceholderText,),
    "accent": (_ROLES.Highlight, _ROLES.Link, _ROLES.LinkVisited, _ROLES.Accent),
    "on_accent": (_ROLES.HighlightedText,),
}
# Fusion outlines a box in a darker shade of the window, which cannot be seen in the dark.
_DARK_OUTLINES = """
QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked, QRadioButton::indicator:unchecked {
    width: 12px; height: 12px; border: 1px solid #8b8983; background: #1d1d1f;
}
QRadioButton::indicator:unchecked { border-radius: 7px; }
QMenu { border: 1px solid #66666b; }
QFileDialog QToolButton { background: #9d9a93; border-radius: 3px; padding: 3px; }
"""
_dark = False
_icon_owners: WeakKeyDictionary[QAction | QAbstractButton, str] = WeakKeyDictionary()


def apply_theme(name: str) -> None:
    """`name` is "light", "dark", or anything else for the system's choice."""
    global _dark
    _dark = name == "dark" or (name != "light" and QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark)
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    if not application.styleSheet() and application.style().name() != "fusion":
        application.setStyle("Fusion")  # the one style that follows a palette on every system
    palette = QPalette(colour("button"), colour("window"))
    for role, targets in _PALETTE.items():
        for target in targets:
            palette.setColor(target, colour(role))
    for target in _PALETTE["ink"]:
        palette.setColor(QPalette.ColorGroup.Disabled, target, colour("faint"))
    if palette != QApplication.palette():
        application.setStyleSheet("")  # under a style sheet, widgets would keep the old palette
        application.setPalette(palette)
        application.setStyleSheet(_DARK_OUTLINES if _dark else "")
    for owner, icon_name in list(_icon_owners.items()):
        if isValid(owner):
            owner.setIcon(_icon(icon_name, _dark))


def colour(role: Role) -> QColor:
    return _colour(_COLOURS[role][_dark])


_colour = cache(QColor)


def set_icon(owner: QAction | QAbstractButton, name: str) -> None:
    """Gives an action or button an icon from resources/icons, which then follows the theme."""
    _icon_owners[owner] = name
    owner.setIcon(_icon(name, _dark))


@cache
def _icon(name: str, dark: bool) -> QIcon:
    source = (RESOURCES / "icons" / f"{name}.svg").read_text("utf-8").replace('stroke-width="2"', 'stroke-width="1.7"')
    renderer = QSvgRenderer(QByteArray(source.replace("currentColor", _COLOURS["ink"][dark]).encode()))
    icon = QIcon()
    for side in (16, 20, 32, 40, 60):  # menus and toolbars at every common screen scale
        pixmap = QPixmap(side, side)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        icon.addPixmap(pixmap)
        faded = QPixmap(pixmap)
        with QPainter(faded) as painter:  # Qt's own greying hardly shows in the dark
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationIn)
            painter.fillRect(faded.rect(), QColor(0, 0, 0, 85))
        icon.addPixmap(faded, QIcon.Mode.Disabled)
    return icon


def application_icon() -> QIcon:
    return QIcon(str(RESOURCES / "icons" / "edictor.svg"))


@cache
def _reading_family() -> str:
    loaded = [QFontDatabase.addApplicationFont(str(path)) for path in sorted((RESOURCES / "fonts").glob("*.otf"))]
    return next((family for font in loaded for family in QFontDatabase.applicationFontFamilies(font)), "serif")


def reading_font(points: float = 13) -> QFont:
    """The font for the user's own text, which has the medieval letters and signs."""
    font = QFont(_reading_family())
    font.setPointSizeF(points)
    # A philologist must see the letters that are there: no ligatures, no contextual forms.
    for feature in ("liga", "calt"):
        font.setFeature(QFont.Tag.fromString(feature), 0)
    return font
