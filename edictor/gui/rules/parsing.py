"""Running the profile's grammar from the window."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog

from edictor.document.edits import Edit, rebase
from edictor.document.profile import Profile
from edictor.errors import EdictorError
from edictor.files import write_atomically
from edictor.gui.background import wait_for
from edictor.i18n import _
from edictor.progress import Progress, portion
from edictor.rules.compiler import load_grammar
from edictor.rules.documents import edit_of, passage, stored_analyses
from edictor.rules.engine import analyse
from edictor.rules.grammar import Grammar
from edictor.rules.library import GRAMMARS
from edictor.rules.triples import triples_text

if TYPE_CHECKING:
    from edictor.document.text import Text
    from edictor.gui.window import Window


def grammar_name(profile: Profile) -> str:
    """The profile's choice, or else the grammar that goes with its tagging model."""
    return profile.grammar or ("galician" if profile.tagging_model == "treegal" else next(iter(GRAMMARS)))


_shipped = cache(load_grammar)


def dependency_grammar(name: str, profile: Profile) -> Grammar:
    """A user's file is read each time, since it may be open in another editor."""
    grammar = _shipped(name) if name in GRAMMARS else load_grammar(name, profile.tagset)
    if not grammar.parses:
        raise EdictorError(_("it holds no dependency rules."), name)
    return grammar


def _parsed(text: "Text", profile: Profile, start: int, stop: int | None, progress: Progress) -> Edit:
    grammar = dependency_grammar(grammar_name(profile), profile)
    source = passage(text, profile, start, stop, portion(progress, 0, 0.2))
    if not any(word.tag for words in source.sentences for word in words):
        raise EdictorError(_("A grammar works on tags. Tag the text first."))
    return edit_of(source, analyse(grammar, source.sentences, portion(progress, 0.2, 0.9)), parsed=True)


def parse_sentence(window: "Window") -> None:
    workspace, label = window.workspace, _("Analyse dependencies")
    snapshot, profile, at = workspace.text.copy(), workspace.profile, workspace.cursor
    edit = wait_for(window, label, lambda progress: _parsed(snapshot, profile, at, at + 1, progress))
    workspace.apply(rebase(edit, snapshot, workspace.text), label)


def parse_text(window: "Window") -> None:
    workspace, label = window.workspace, _("Analyse dependencies")
    live, snapshot, profile = workspace.text, workspace.text.copy(), workspace.profile

    def finish(edit: Edit) -> None:
        if live in workspace.document.texts:
            workspace.apply(rebase(edit, snapshot, live), label)
            window.say(_("The dependencies are analysed. Those that you had corrected were kept."))

    window.background.run(label, lambda progress: _parsed(snapshot, profile, 0, None, progress), finish)


def export_triples(window: "Window") -> None:
    document = window.workspace.document.snapshot()

    def work(progress: Progress) -> str:
        passages = (passage(text, document.profile, progress=progress) for text in document.texts)
        return "".join(triples_text(stored_analyses(each)) for each in passages)

    triples = wait_for(window, _("Export dependencies as triples…"), work)
    if not triples:
        raise EdictorError(_("The document has no dependencies yet. Analyse them first."))
    suggested = str(window.files.folder / f"{Path(window.files.name).stem}-triples.txt")
    if name := QFileDialog.getSaveFileName(window, _("Triples"), suggested, _("Text files (*.txt)"))[0]:
        write_text_beside(window, Path(name), triples)


def write_text_beside(window: "Window", path: Path, text: str) -> None:
    """Writes a file that is not the open document."""
    opened = window.workspace.path
    if opened and path.exists() and opened.exists() and path.samefile(opened):
        raise EdictorError(_("it is the open document, so it was not replaced."), path)
    write_atomically(path, text.encode())
    window.say(_("Saved as {name}.", name=path.name))
