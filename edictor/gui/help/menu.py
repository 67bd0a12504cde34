"""The Help menu's commands."""

from functools import partial
from typing import TYPE_CHECKING

from edictor.gui.dialogs import ask
from edictor.gui.help.command_list import show_command_list
from edictor.gui.help.manual import Manual
from edictor.i18n import _, language
from edictor.version import VERSION

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    suffix = ".pt.md" if language() == "pt_BR" else ".md"
    add = partial(window.commands.add, menu="help", needs="nothing", settles=False)
    add("manual", _("Manual"), partial(_show_page, window, "index" + suffix), keys="F1")
    add("tutorial", _("Ten-minute tutorial"), partial(_show_page, window, "tutorial" + suffix))
    add("command_list", _("Commands and shortcuts…"), partial(show_command_list, window), keys="Ctrl+Shift+P")
    add("about", _("About E-Dictor"), partial(_about, window), group=9)


def _about(window: "Window") -> None:
    paragraphs = (
        f"E-Dictor {VERSION}",
        _(
            "An independent implementation of the editor created by "
            "Pablo Faria, Fabio Kepler and Maria Clara Paixão de Sousa."
        ),
        _("Its methods come from papers by Kepler and Finger, Triviño, Jiménez and Morales, and Garcia and Gamallo."),
        _("The code is under the MIT licence, and the Junicode font, by Peter S. Baker, under the Open Font License."),
        _(
            "The models have terms of their own: "
            "those trained on the Tycho Brahe and Post Scriptum corpora are for research and teaching only."
        ),
    )
    if ask(window, "\n\n".join(paragraphs), _("Credits and terms"), _("Close")) == 0:
        _show_page(window, "NOTICE.md")


def _show_page(window: "Window", name: str) -> None:
    (window.findChild(Manual) or Manual(window)).open_page(name)
