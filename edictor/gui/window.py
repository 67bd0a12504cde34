"""The main window: the frame that the features plug into."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QPoint, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QSplitter, QStackedWidget, QTabWidget, QWidget

from edictor.gui.background import Background
from edictor.gui.commands import Commands, is_altgr_character
from edictor.gui.features import FEATURES
from edictor.gui.navigation import Navigation
from edictor.gui.panel import Panel
from edictor.gui.reading.options import ReadingOptions
from edictor.gui.settings import Settings
from edictor.gui.storage.files import Files
from edictor.gui.theme import application_icon, apply_theme
from edictor.gui.welcome import Welcome
from edictor.gui.workspace import Workspace
from edictor.i18n import _

TABS = ("transcription", "edition", "morphology", "metadata")
# By command name; "" parts groups.
_TOOLBAR = (
    *("new", "open", "save", "export", "", "undo", "redo", "find", ""),
    *("generate_structure", "automatic_edition", "tag_text", ""),
    *("join", "unjoin", "insert_text", "insert_break", "page_number", "remove_token", "comments", "flag", ""),
    *("bold", "italic", "underline", "", "interlinear", "follows_lines", "show_facsimile", "characters"),
)


class Window(QMainWindow):
    tab_changed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.settings = Settings()
        apply_theme(self.settings.get("theme", ""))
        self.workspace = Workspace(self)
        self.commands = Commands(self)
        self.background = Background(self.commands.run, lambda: self.workspace.is_typing)
        self.tabs: dict[str, QWidget] = {}
        self.context_commands: dict[str, list[str]] = {"edition": [], "morphology": [], "structure": []}
        self.image_opener: Callable[[list[Path]], bool] | None = None  # takes opened or dropped facsimiles
        self._panels: dict[str, Panel] = {}
        self._tab_bar = QTabWidget(documentMode=True)
        self._splitter = QSplitter(childrenCollapsible=False)
        self._splitter.addWidget(self._tab_bar)
        self.reading = ReadingOptions(self)
        self.files = Files(self)
        self.navigation = Navigation(self)
        self._toolbar = self.addToolBar(_("Toolbar"))
        for install in FEATURES:
            install(self)
        self._assemble()
        self._had_tokens = False
        self._tab_bar.currentChanged.connect(self._enter_tab)
        self.workspace.text_switched.connect(self._show_document)
        self.workspace.edited.connect(self._refresh_if_emptied)
        self.workspace.history.cleanChanged.connect(self.show_title)
        self.workspace.typing_changed.connect(self.show_title)
        self._show_document()

    def _assemble(self) -> None:
        self._welcome, self._pages = Welcome(self), QStackedWidget()
        self._pages.addWidget(self._welcome)
        self._pages.addWidget(self._splitter)
        self.setCentralWidget(self._pages)
        self._toolbar.setObjectName("toolbar")
        self._toolbar.setMovable(False)
        self._toolbar.setIconSize(QSize(20, 20))
        for name in _TOOLBAR:
            if not name:
                self._toolbar.addSeparator()
            elif name in self.commands:
                self._toolbar.addAction(self.commands[name])
        self._toolbar.setVisible(self.settings.get("view/toolbar", True))
        shown = not self._toolbar.isHidden()
        self.commands.add(
            "toolbar", _("Toolbar"), self._toggle_toolbar, menu="view", group=4, needs="nothing", checked=shown
        )
        self._tab_bar.setCornerWidget(self.navigation)
        self.statusBar().addPermanentWidget(self.background)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        if not self.restoreGeometry(self.settings.get("window/geometry", QByteArray())):
            self.resize(1366, 860)
            if self.screen().availableSize().height() < 900:
                self.resize(self.screen().availableSize() * 0.9)
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def add_tab(self, name: str, title: str, tab: QWidget) -> None:
        """`name` is one of `TABS`. Its focus proxy gets the keyboard when it is shown."""
        self.tabs[name] = tab
        self._tab_bar.insertTab(sorted(self.tabs, key=TABS.index).index(name), tab, title)

    @property
    def tab_name(self) -> str:
        current = self._tab_bar.currentWidget() if self.workspace.is_open else None
        return next((name for name, tab in self.tabs.items() if tab is current), "")

    def show_tab(self, name: str) -> None:
        self._tab_bar.setCurrentWidget(self.tabs[name])
        self.tabs[name].setFocus()

    def step_tab(self, step: int) -> None:
        self._tab_bar.setCurrentIndex((self._tab_bar.currentIndex() + step) % self._tab_bar.count())

    def set_side_pane(self, pane: QWidget) -> None:
        """Puts the facsimile to the left of the tabs."""
        self._splitter.insertWidget(0, pane)
        self._splitter.setStretchFactor(1, 1)
        if not self._splitter.restoreState(self.settings.get("window/splitter", QByteArray())):
            width = min(self.screen().availableSize().width(), 1366)
            self._splitter.setSizes([width // 3, 2 * width // 3])

    def show_panel(
        self,
        name: str,
        title: str,
        build: Callable[[], QWidget],
        area: Qt.DockWidgetArea = Qt.DockWidgetArea.BottomDockWidgetArea,
    ) -> QWidget:
        """Shows a panel, which is built the first time, in place of any other on that side. Esc closes it."""
        if name not in self._panels:
            dock = self._panels[name] = Panel(title, self)
            dock.setObjectName(name)
            dock.setWidget(build())
            self.addDockWidget(area, dock)
            self.resizeDocks([dock], [230], Qt.Orientation.Vertical)
        for other, dock in self._panels.items():
            if other != name and not dock.isFloating() and self.dockWidgetArea(dock) == area:
                dock.hide()
        self._panels[name].show()
        content = self._panels[name].widget()
        assert content is not None
        content.setFocus()
        return content

    def show_token(self, index: int, segment: int = 0) -> None:
        """Selects a token where it can be seen, and leaves the keyboard where it is."""
        focused = self.focusWidget()
        if self.tab_name not in ("edition", "morphology"):
            self.show_tab("edition")
        self.workspace.go_to(index, segment)
        if focused and focused.isVisible():
            focused.setFocus()

    def say(self, message: str) -> None:
        self.statusBar().showMessage(message, 10_000)

    def show_context_menu(self, where: QPoint, on_structure: bool) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for name in self.context_commands["structure" if on_structure else self.tab_name]:
            if not name:
                menu.addSeparator()
            else:
                menu.addAction(self.commands[name] if name in self.commands else self.commands.menus[name].menuAction())
        menu.popup(where)

    def show_title(self) -> None:
        self.setWindowTitle(f"{self.files.name}[*] — E-Dictor" if self.workspace.is_open else "E-Dictor")
        self.setWindowModified(self.workspace.is_modified)

    def _show_document(self) -> None:
        self._pages.setCurrentWidget(self._splitter if self.workspace.is_open else self._welcome)
        for dock in () if self.workspace.is_open else self._panels.values():
            dock.hide()
        self._had_tokens = bool(self.workspace.text.tokens)
        self.commands.refresh()
        self.show_title()

    def _refresh_if_emptied(self) -> None:
        if self._had_tokens != bool(self.workspace.text.tokens):
            self._show_document()

    def _enter_tab(self) -> None:
        self.workspace.settle()
        self.commands.refresh()
        self.tab_changed.emit(self.tab_name)
        self._tab_bar.currentWidget().setFocus()

    def _toggle_toolbar(self) -> None:
        self._toolbar.setVisible(self.commands["toolbar"].isChecked())
        self.settings.set("view/toolbar", self.commands["toolbar"].isChecked())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and is_altgr_character(event):
            event.accept()
            return True
        return super().event(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.files.notice_outside_change()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier and event.angleDelta().y():
            self.reading.zoom(1 if event.angleDelta().y() > 0 else -1)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        # Later, so that the program that the files came from is not kept waiting on a dialog.
        QTimer.singleShot(0, self, lambda: self.commands.run(lambda: self.files.open(*paths)))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()
        self.commands.run(lambda: event.setAccepted(self.files.close()))
        if event.isAccepted():
            self.settings.set("window/geometry", self.saveGeometry())
            self.settings.set("window/splitter", self._splitter.saveState())
            self.settings.flush()
