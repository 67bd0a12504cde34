"""Tagging a whole document as its profile says: the model first, then the correction rules."""

from pathlib import Path

from edictor.document.document import Document
from edictor.document.edits import set_field
from edictor.progress import Progress, portion, silent
from edictor.rules.documents import with_kept_rules
from edictor.tagging.analysis import load_analyser
from edictor.tagging.annotation import model_of, profile_for, tag_text
from edictor.tagging.splitting import split_contractions


def tag_document(
    document: Document,
    source: Path | None,
    model: str | None = None,
    progress: Progress = silent,
    *,
    overwrite: bool = False,
    split: bool = False,
) -> None:
    """`source` is the document's file, beside which the profile's model may be. `model` is used in its place."""
    analyser = load_analyser(model or model_of(document.profile, source))
    for number, text in enumerate(document.texts):
        stage = portion(progress, number / len(document.texts), (number + 1) / len(document.texts))
        edit = tag_text(text, document.profile, analyser, progress=stage, overwrite=overwrite)
        edit = with_kept_rules(edit, text, document.profile)
        document.apply(edit + set_field(document, "profile", profile_for(edit, document.profile)))
        if split:
            document.apply(split_contractions(text, document.profile, range(len(text.tokens))))
