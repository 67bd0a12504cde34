"""The facsimile's place in the window: its pane, menu and keys."""

from functools import partial
from typing import TYPE_CHECKING

from edictor.gui.facsimile.attaching import Attaching
from edictor.gui.facsimile.pane import FacsimilePane
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window

_TABS = ("transcription", "edition", "morphology")
_ZOOM_STEP = 1.25


def install(window: "Window") -> None:
    pane = FacsimilePane(window)
    attaching = Attaching(window, pane)
    _add_viewing(window, pane)
    _add_editing(window, pane, attaching)
    pane.assemble()
    window.set_side_pane(pane)
    window.image_opener = partial(attaching.attach, may_decline=True)


def _add_viewing(window: "Window", pane: FacsimilePane) -> None:
    commands, view = window.commands, pane.view
    add = partial(commands.add, menu="facsimile", tabs=_TABS, settles=False)
    add(
        "show_facsimile",
        _("Show the facsimile"),
        lambda: pane.set_wanted(commands["show_facsimile"].isChecked()),
        menu="view",
        group=4,
        keys="Ctrl+Shift+I",
        icon="image",
        checked=False,
    )
    for name, label, keys, icon, run in (
        ("previous_image", _("Previous image"), "Ctrl+Shift+PgUp", "chevron-left", lambda: pane.turn_to(pane.page - 1)),
        ("next_image", _("Next image"), "Ctrl+Shift+PgDown", "chevron-right", lambda: pane.turn_to(pane.page + 1)),
        ("image_up", _("Scroll the image up"), "Ctrl+Shift+Up", "", lambda: view.scroll_by(-0.25)),
        ("image_down", _("Scroll the image down"), "Ctrl+Shift+Down", "", lambda: view.scroll_by(0.25)),
    ):
        add(name, label, run, keys=keys, icon=icon, group=3)
    add = partial(add, group=4)
    add("image_zoom_in", _("Enlarge the image"), lambda: view.zoom_by(_ZOOM_STEP), keys="Ctrl+Up", icon="zoom-in")
    add(
        "image_zoom_out", _("Reduce the image"), lambda: view.zoom_by(1 / _ZOOM_STEP), keys="Ctrl+Down", icon="zoom-out"
    )
    add("fit_width", _("Fit the width"), lambda: view.set_fit("width"), icon="move-horizontal")
    add("fit_page", _("Fit the whole page"), lambda: view.set_fit("page"), icon="scan")
    add("rotate_right", _("Rotate to the right"), lambda: view.turn(90), icon="rotate-cw")
    add("rotate_left", _("Rotate to the left"), lambda: view.turn(-90))
    add(
        "image_tones",
        _("Brightness and contrast"),
        lambda: pane.sliders.setVisible(commands["image_tones"].isChecked()),
        icon="contrast",
        checked=False,
    )


def _add_editing(window: "Window", pane: FacsimilePane, attaching: Attaching) -> None:
    def draw_or_stop() -> None:
        window.commands["draw_zones"].setChecked(False)  # until the drawing does start
        if pane.view.is_drawing:
            pane.lines.stop_drawing()
        else:
            pane.set_wanted(True)
            pane.lines.start_drawing()

    def remove_zone() -> None:
        pane.set_wanted(True)  # a hidden pane does not follow the selected line
        pane.lines.remove_zone()

    add = partial(window.commands.add, menu="facsimile", tabs=_TABS)
    add("attach_images", _("Attach images or a PDF…"), attaching.choose_files)
    add("attach_folder", _("Attach a folder of images…"), attaching.choose_folder)
    add("find_image", _("Find the missing image…"), attaching.find_again)
    add("remove_image", _("Remove this image; the next takes its place"), attaching.remove, group=2)
    add("blank_image", _("Move this and later images one page on"), attaching.leave_blank, group=2)
    add("remove_images", _("Remove all images"), attaching.remove_all, group=2)
    add("draw_zones", _("Draw line zones"), draw_or_stop, icon="square-dashed-mouse-pointer", checked=False, group=5)
    add("import_zones", _("Import line zones…"), attaching.import_zones, group=5)
    add("remove_zone", _("Remove the line's zone"), remove_zone, group=5)
