"""The facsimile pane, which follows the page of the text."""

from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedLayout, QToolButton, QVBoxLayout, QWidget

from edictor.document.pages import lines_of_page
from edictor.document.parts import Image
from edictor.document.spacing import MARKERS, read_gap
from edictor.document.text import BODY
from edictor.errors import EdictorError
from edictor.gui.dialogs import plain_label
from edictor.gui.facsimile.controls import DrawingPrompt, Notice, ToneSliders, tool_button
from edictor.gui.facsimile.lines import Lines
from edictor.gui.facsimile.links import file_name
from edictor.gui.facsimile.loading import Loader, MissingImage
from edictor.gui.facsimile.pyramid import Pyramid
from edictor.gui.facsimile.view import ScanView
from edictor.gui.theme import set_icon
from edictor.i18n import _, number

if TYPE_CHECKING:
    from edictor.gui.transcription.tab import TranscriptionTab
    from edictor.gui.window import Window

_ATTACHING = ("attach_images", "attach_folder")
_TOOLS = ("image_zoom_out", "image_zoom_in", "fit_width", "fit_page", "rotate_right", "image_tones", "draw_zones")


class FacsimilePane(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self._transcription = cast("TranscriptionTab", window.tabs["transcription"])
        self.page = 0  # the one in view, which is ahead of the text's while the user looks at what to transcribe
        self._text_page = self._cursor = 0
        self._image: Image | None = None
        self._images: tuple[Image, ...] = ()
        self._is_asked_for = False  # the user wants it even for a text with no image
        self.view, self.sliders, self.prompt = ScanView(), ToneSliders(), DrawingPrompt()
        self.lines, self._loader = Lines(window, self.view), Loader(self)
        self._typing_pause = QTimer(self, singleShot=True, interval=60)

    def assemble(self) -> None:
        """Builds the pane, once its commands exist."""
        commands = self._window.commands
        self.notice = Notice([commands[name] for name in ("find_image", *_ATTACHING)])
        self._stack = QStackedLayout()
        self._stack.addWidget(self.notice)
        self._stack.addWidget(self.view)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._build_bar())
        column.addWidget(self.sliders)
        column.addLayout(self._stack, 1)
        column.addWidget(self.prompt)
        for widget in (self.sliders, self.prompt, self):
            widget.hide()
        self.setMinimumWidth(self._bar.minimumSizeHint().width())
        self.sliders.changed.connect(self.view.set_tones)
        self.lines.prompted.connect(self._prompt)
        self._loader.loaded.connect(self._show_loaded)
        self._typing_pause.timeout.connect(self._highlight)
        self._transcription.page_typed.connect(self._follow_typing)
        self._window.tab_changed.connect(self._show_or_hide)
        self._workspace.text_switched.connect(self._start_afresh)
        self._workspace.cursor_moved.connect(self._follow_cursor)

    def _build_bar(self) -> QWidget:
        commands = self._window.commands
        self._bar, self.position, more = QWidget(), plain_label(), QToolButton(autoRaise=True)
        set_icon(more, "ellipsis")
        more.setToolTip(_("Facsimile"))
        more.setAccessibleName(_("Facsimile"))
        more.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        more.clicked.connect(lambda: commands.menus["facsimile"].popup(more.mapToGlobal(QPoint(0, more.height()))))
        self.position.setMinimumWidth(self.fontMetrics().horizontalAdvance("000 / 000"))
        self.position.setAlignment(Qt.AlignmentFlag.AlignCenter)
        row = QHBoxLayout(self._bar)
        row.setContentsMargins(4, 2, 4, 2)
        row.setSpacing(1)
        for widget in (tool_button(commands["previous_image"]), self.position, tool_button(commands["next_image"])):
            row.addWidget(widget)
        row.addStretch()
        for widget in (*(tool_button(commands[name]) for name in _TOOLS), more):
            row.addWidget(widget)
        return self._bar

    def set_wanted(self, is_wanted: bool) -> None:
        self._window.settings.set("view/facsimile", is_wanted)
        self._is_asked_for = is_wanted and not self._workspace.text.images
        self._show_or_hide()

    def _show_or_hide(self) -> None:
        tab = self._window.tab_name
        is_of_use = bool(self._workspace.text.images) or tab == "transcription" or self._is_asked_for
        is_shown = is_of_use and tab not in ("", "metadata") and self._window.settings.get("view/facsimile", True)
        self._window.commands["show_facsimile"].setChecked(is_shown)
        self.setVisible(is_shown)
        self.lines.stop_drawing()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _start_afresh(self) -> None:
        self.page = self._text_page = self._workspace.page
        self._images, self._image, self._is_asked_for = self._workspace.text.images, None, False
        self._loader.forget()
        self.view.show_scan(None)
        self.view.fit, self.view.angle = "width", 0
        self.sliders.reset()
        self._show_or_hide()
        QTimer.singleShot(0, self, self._show_or_hide)  # the window may not be showing the document yet

    def _follow_cursor(self) -> None:
        workspace = self._workspace
        text, page, is_transcribing = workspace.text, workspace.page, self._window.tab_name == "transcription"
        # A page that has only its marker so far has no token to select, but it is the one being transcribed.
        is_on_new_page = is_transcribing and page < self._text_page < len(text.page_starts)
        if is_on_new_page and text.find(BODY, workspace.cursor + 1) == len(text.tokens):
            page = self._text_page
        if page != self._text_page or (workspace.cursor != self._cursor and not is_transcribing):
            self.page = self._text_page = page
        self._cursor = workspace.cursor
        if text.images is not self._images:
            self._images = text.images
            self._show_or_hide()
        self._refresh()

    def _follow_typing(self, page: int) -> None:
        if page != self._text_page:
            self.page = self._text_page = page
            self._refresh()
        self._typing_pause.start()

    @property
    def _total(self) -> int:
        text = self._workspace.text
        return max(len(text.images), len(text.page_starts), self._text_page + 1)

    def turn_to(self, page: int) -> None:
        """Shows a page's image. The text goes there too, if it has that page and is not being transcribed."""
        if 0 <= page < self._total:
            if self._window.tab_name != "transcription" and self._workspace.text.page_range(page):
                self._window.navigation.turn_to(page)
            self.page = page
            self._refresh()

    def reload(self) -> None:
        self._image = None
        self._refresh()

    def _refresh(self) -> None:
        self.page = min(self.page, self._total - 1)
        if not self.isVisible():
            return
        text = self._workspace.text
        self.position.setText(f"{number(self.page + 1)} / {number(self._total)}")
        self._bar.setVisible(bool(text.images))
        image = text.image_of(self.page)
        if image is None or image != self._image:
            self._image = image
            self.view.show_scan(None)
            self._announce(image)
            self._loader.request(image, text.image_of(self.page + 1))
        self._highlight()

    def _announce(self, image: Image | None) -> None:
        # As markup, so that a file's name cannot be taken for any.
        name = file_name(image).replace("&", "&amp;").replace("<", "&lt;") if image else ""
        self.position.setToolTip(name and f"<nobr>{name}</nobr>")
        if image:
            self._tell(_("Opening {name}…", name=file_name(image)))
        elif self._workspace.text.images:
            self._tell(_("This page has no image."), *_ATTACHING)
        else:
            self._tell(_("See the source beside its text."), *_ATTACHING, hint=_("Or drop the files here."))

    def _tell(self, message: str, *commands: str, hint: str = "") -> None:
        self.notice.tell(message, commands, hint)
        self._stack.setCurrentWidget(self.notice)

    def _show_loaded(self, result: Pyramid | EdictorError) -> None:
        if isinstance(result, Pyramid):
            self._stack.setCurrentWidget(self.view)
            self.view.show_scan(result, self.lines.written_area(self.page))
            self._highlight()
        elif isinstance(result, MissingImage):
            self._tell(str(result), "find_image", hint=_("Other images that moved with it will be found too."))
        else:
            self._tell(str(result), "attach_images")

    def _highlight(self) -> None:
        editor, text = self._transcription.editor, self._workspace.text
        if not self.isVisible() or not editor.document().isModified():
            self.lines.show_selected(self.page)
            return
        # What is typed is not in the document yet, but the nth line of the page is still the nth on its image.
        _earlier, marker, typed = editor.source[: editor.caret].rpartition(MARKERS["page"])
        line = None
        if self.view.pyramid and self.page == self._text_page and (marker or not self._transcription.stretch.start):
            body = [each for each in lines_of_page(text, self.page) if text.tokens[each.index].place == "body"]
            ended = sum(bool(each.strip()) and not read_gap(each)[0] for each in typed.split("\n")[:-1])
            line = body[ended] if ended < len(body) else None
        self.lines.show_line(self.page, line)

    def _prompt(self, line: str) -> None:
        self.prompt.prompt(line)
        self._window.commands["draw_zones"].setChecked(bool(line))
