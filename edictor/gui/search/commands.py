"""The search commands."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.search.folder import FolderSearch
    from edictor.gui.search.panel import SearchPanel
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    built: list[SearchPanel] = []

    def build() -> "SearchPanel":
        from edictor.gui.search.panel import SearchPanel

        built.append(SearchPanel(window))
        return built[0]

    def find(replaces: bool = False) -> None:
        window.show_panel("search", _("Find and replace"), build)
        built[0].begin(replaces)

    def step(direction: int) -> None:
        if built and built[0].bar.has_query:
            built[0].step(direction)
        else:
            find()

    dialogs: list[FolderSearch] = []

    def search_folder() -> None:
        from edictor.gui.search.folder import FolderSearch

        dialogs[:] = dialogs or [FolderSearch(window)]
        dialogs[0].begin()

    def add(name: str, label: str, run: Callable[[], None], keys: str, icon: str = "") -> None:
        window.commands.add(name, label, run, menu="edit", group=3, keys=keys, icon=icon)

    add("find", _("Find…"), find, "Ctrl+F", "search")
    add("find_next", _("Find next"), lambda: step(1), "F3")
    add("find_previous", _("Find previous"), lambda: step(-1), "Shift+F3")
    add("find_and_replace", _("Find and replace…"), lambda: find(replaces=True), "Ctrl+H", "replace")
    window.commands.add(
        "search_folder",
        _("Search a folder…"),
        search_folder,
        menu="edit",
        group=3,
        keys="Ctrl+Shift+F",
        needs="nothing",
    )
