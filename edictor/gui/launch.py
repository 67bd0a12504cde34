"""Starting the window, or saying why it cannot start."""

import ctypes
import os
import sys
from pathlib import Path

from edictor.errors import EdictorError
from edictor.i18n import _

_DEBIAN_PACKAGES = (
    "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 "
    "libxcb-keysyms1 libxcb-shape0"
)


def launch(file: Path | None) -> int:
    try:
        from edictor.gui.application import run
    except ImportError as error:
        raise _missing_library(error) from error
    if sys.platform == "linux":
        _check_screen()
    return run(file)


def _missing_library(error: Exception) -> EdictorError:
    cause = _("The window cannot open, because a library is missing ({cause}).", cause=error)
    if sys.platform == "linux":
        cause += " " + _("On Debian or Ubuntu, run: {command}", command=f"sudo apt install {_DEBIAN_PACKAGES}")
    return EdictorError(cause)


def _check_screen() -> None:
    """Qt aborts the whole process when it cannot reach a screen, so what it needs is tried first."""
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if platform not in ("", "xcb") or (not platform and os.environ.get("WAYLAND_DISPLAY")):
        return
    no_screen = EdictorError(
        _("There is no screen for the window. Start E-Dictor from a desktop, or see edictor --help.")
    )
    if not os.environ.get("DISPLAY"):
        raise no_screen
    from PySide6.QtCore import QLibraryInfo

    plugin = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so")
    try:
        if plugin.exists():
            ctypes.CDLL(str(plugin))
        xcb = ctypes.CDLL("libxcb.so.1")
        ctypes.CDLL("libxcb-cursor.so.0")
    except OSError as error:
        raise _missing_library(error) from error
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    if xcb.xcb_connection_has_error(connection):
        raise no_screen
    # The connection stays open: an X server with no other client resets when its last one leaves.
