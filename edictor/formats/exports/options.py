"""What an export may be asked for. The command line and the window fill in the same value."""

from dataclasses import dataclass
from pathlib import Path

from edictor.document.document import Document
from edictor.document.profile import ORIGINAL, Level
from edictor.document.text import Text
from edictor.errors import EdictorError
from edictor.i18n import N_, _

LAYOUTS = {
    "lines": N_("The lines of the source"),
    "paragraphs": N_("Running paragraphs"),
    "sentences": N_("One sentence a line"),
}
ORDERS = {
    "grouped": N_("Alphabetical, repeats merged"),
    "lemma": N_("Grouped by lemma"),
    "sorted": N_("Alphabetical, with repeats"),
    "text": N_("As in the text, with repeats"),
}
SEPARATORS = {"semicolon": N_("Semicolon"), "comma": N_("Comma")}


@dataclass(frozen=True)
class ExportOptions:
    level: str = ""  # a level's code or "orig"; empty: the highest
    text: int = 0  # which text of the file, from 1; 0: all
    layout: str = ""  # one of LAYOUTS; empty: what suits the other options
    confirmed_only: bool = False
    analysis_only: bool = False
    phonological: bool = False
    brackets: bool = True
    header: bool = False
    ids: bool = False
    pages: bool = False
    subtypes: bool = False
    lemmas: bool = False
    comments: bool = True
    facsimile: bool = True
    order: str = "grouped"  # one of ORDERS
    separator: str = ""  # one of SEPARATORS; empty: what this computer's spreadsheets expect
    name: str = ""  # the document's file name, without its extension
    target: Path | None = None  # links to images are relative to it

    def level_in(self, document: Document) -> Level:
        return document.profile.level(self.level) if self.level else document.profile.top_level

    def texts_in(self, document: Document) -> tuple[Text, ...]:
        if not 0 <= self.text <= len(document.texts):
            raise EdictorError(
                _("there is no text {number}: the last is {last}.", number=self.text, last=len(document.texts))
            )
        return (document.texts[self.text - 1],) if self.text else document.texts

    @property
    def chosen_layout(self) -> str:
        if self.layout:
            return self.layout
        if self.ids or self.analysis_only:
            return "sentences"
        return "lines" if self.level == ORIGINAL.code else "paragraphs"
