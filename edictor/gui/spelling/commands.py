"""The commands of automatic edition. What they need is imported on first use, to keep the launch quick."""

from functools import partial
from typing import TYPE_CHECKING, cast

from edictor.gui.edition.tab import EditionTab
from edictor.gui.spelling.advice import Advice
from edictor.gui.spelling.strip import SHOWN, SuggestionStrip
from edictor.i18n import _, plural

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    advice = Advice(window.workspace)
    strip = SuggestionStrip(window, advice)
    cast(EditionTab, window.tabs["edition"]).add_strip(strip)
    here = partial(window.commands.add, needs="token", tabs=("edition",))
    # These act on what the strip shows, so they look at it before any typing is applied.
    here(
        "accept_suggestion",
        _("Accept the suggestion"),
        strip.accept,
        menu="edition",
        group=7,
        keys=("F7", "Alt+1"),
        settles=False,
    )
    for at in range(1, SHOWN):
        label = _("Accept suggestion {number}", number=at + 1)
        here(f"accept_suggestion_{at + 1}", label, partial(strip.accept, at), keys=f"Alt+{at + 1}", settles=False)
    here("reject_suggestion", _("Reject the suggestion"), strip.reject, menu="edition", group=7, keys="Shift+F7")
    here(
        "next_unconfirmed",
        _("Next unconfirmed edition"),
        partial(strip.seek, 1),
        menu="edition",
        group=7,
        keys=("Ctrl+D", "Ctrl+F7"),
    )
    here(
        "previous_unconfirmed",
        _("Previous unconfirmed edition"),
        partial(strip.seek, -1),
        menu="edition",
        group=7,
        keys="Ctrl+Shift+F7",
    )
    add = partial(window.commands.add, menu="edition", group=8)
    whole, page = (partial(_edit_automatically, window, advice, only_page) for only_page in (False, True))
    add(
        "automatic_edition",
        _("Automatic edition of the text"),
        whole,
        keys="Ctrl+Shift+A",
        icon="wand-sparkles",
        needs="token",
    )
    add("automatic_edition_of_page", _("Automatic edition of this page"), page, needs="token")
    add(
        "revise_editions",
        _("Revise the automatic editions"),
        partial(_revise, window),
        keys="Ctrl+R",
        needs="token",
        tabs=("edition",),
    )
    add("project_lexicon", _("Project lexicon…"), partial(_browse_lexicon, window, advice), group=9)
    add("spelling_model", _("Spelling model…"), partial(_choose_model, window), group=9)
    window.context_commands["edition"][:0] = ["accept_suggestion", "reject_suggestion", ""]


def _edit_automatically(window: "Window", advice: Advice, only_page: bool) -> None:
    from edictor.document.edits import rebase
    from edictor.spelling.automatic import Outcome, edit_automatically

    workspace = window.workspace
    text, snapshot, make_adviser = workspace.text, workspace.text.copy(), advice.for_background()
    span = text.page_range(workspace.page) if only_page else None

    def finish(outcome: Outcome) -> None:
        workspace.apply(rebase(outcome.edit, snapshot, text), _("Automatic edition"))
        if not outcome.edited:
            window.say(_("There was nothing to edit with confidence."))
            return
        edited = plural("{count} token edited", "{count} tokens edited", outcome.edited)
        window.say(_("{edited}. Ctrl+D revises them in reading order, and Ctrl+R in a table.", edited=edited))

    window.background.run(
        _("Automatic edition"),
        lambda progress: edit_automatically(snapshot, make_adviser(), span, progress=progress),
        finish,
    )


def _revise(window: "Window") -> None:
    from edictor.gui.spelling.revision import RevisionPanel

    window.show_panel("revise_editions", _("Automatic editions to revise"), partial(RevisionPanel, window))


def _browse_lexicon(window: "Window", advice: Advice) -> None:
    from edictor.gui.spelling.lexicon_browser import LexiconBrowser

    browser = LexiconBrowser(window)
    browser.exec()
    browser.deleteLater()
    advice.forget()


def _choose_model(window: "Window") -> None:
    from edictor.gui.spelling.models import choose_model

    choose_model(window)
