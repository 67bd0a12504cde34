"""The public API: a thin, stable face on the model, for scripts and notebooks."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator
from pathlib import Path

from edictor.document import document as model
from edictor.document import token as model_token
from edictor.document.editions import with_edition
from edictor.document.edits import rewrite
from edictor.document.profile import ORIGINAL, default_profile
from edictor.document.text import Text
from edictor.errors import EdictorError
from edictor.files import write_atomically
from edictor.i18n import _

PathLike = str | os.PathLike[str]


def open(path: PathLike, *, encoding: str | None = None) -> Document:
    """Reads a file of any format that E-Dictor knows. What could not be carried over comes as warnings."""
    from edictor.formats.reading import read_document

    imported = read_document(Path(path), encoding=encoding)
    for note in imported.notes:
        warnings.warn(note, stacklevel=2)
    return Document(imported.document, Path(path))


def from_text(transcription: str) -> Document:
    """Structures a transcription, with the default profile."""
    from edictor.transcription.structuring import structure

    profile = default_profile()
    return Document(model.Document([structure(transcription, profile)], profile), None)


class Document:
    """A document. Get one from `open` or `from_text`."""

    def __init__(self, _document: model.Document, _source: Path | None) -> None:
        self._document, self._source = _document, _source
        self._generation = 0  # goes up when tokens change places

    @property
    def levels(self) -> list[str]:
        """The codes of the edition levels, lowest first."""
        return [level.code for level in self._document.profile.levels]

    def tokens(self) -> Iterator[Token]:
        """The tokens of every text's body, in order."""
        for sentence in self.sentences():
            yield from sentence

    def sentences(self) -> Iterator[list[Token]]:
        for text in self._document.texts:
            for sentence in text.sentences():
                yield [Token(self, text, index) for index in sentence.indices]

    def normalize(self) -> None:
        """Edits the spelling automatically, leaving a person's editions alone. It may join tokens."""
        from edictor.spelling.automatic import edit_document
        from edictor.spelling.project import adviser_for

        skipped: list[EdictorError] = []
        adviser = adviser_for(self._document, self._source, skipped)
        for problem in skipped:
            warnings.warn(str(problem), stacklevel=2)
        counts = [len(text.tokens) for text in self._document.texts]
        edit_document(self._document, adviser)
        self._generation += counts != [len(text.tokens) for text in self._document.texts]

    def tag(self, model: PathLike | None = None) -> None:
        """Tags and lemmatises, leaving a person's tags alone. `model` is a shipped model's name or a path."""
        from edictor.rules.tagging import tag_document

        tag_document(self._document, self._source, os.fspath(model) if model else None)

    def text(self, level: str | None = None) -> str:
        """The plain text at a level: "orig", a level's code, or by default the highest."""
        return self._exported("txt", level, None).decode()

    def export(self, path: PathLike, format: str, *, level: str | None = None) -> None:
        """Writes one of the formats of `edictor export`, with its default options."""
        write_atomically(Path(path), self._exported(format, level, Path(path)))

    def save(self, path: PathLike) -> None:
        """Writes an E-Dictor document."""
        from edictor.formats.native import save

        save(self._document, Path(path))

    def _exported(self, format: str, level: str | None, target: Path | None) -> bytes:
        from edictor.formats.exports.options import ExportOptions
        from edictor.formats.exports.registry import FORMATS, export

        if format not in FORMATS:
            known = ", ".join(FORMATS)
            raise EdictorError(_("there is no format “{name}”. The formats are: {known}.", name=format, known=known))
        name = self._source.stem if self._source else ""
        return export(self._document, format, ExportOptions(level=level or "", name=name, target=target))


class Token:
    """A word or punctuation mark of a document. What is set through it counts as a person's work."""

    def __init__(self, _owner: Document, _text: Text, _index: int) -> None:
        self._owner, self._text, self._index = _owner, _text, _index
        self._generation = _owner._generation

    @property
    def _token(self) -> model_token.Token:
        if self._generation != self._owner._generation:
            raise EdictorError(_("tokens were joined since this one was fetched. Fetch it again."))
        return self._text.tokens[self._index]

    @property
    def original(self) -> str:
        return self._token.original

    def form(self, level: str | None = None) -> str:
        """The form at a level, by default the highest. Spaces part its segments; it is empty if left out."""
        profile = self._owner._document.profile
        return self._token.form_at(profile.level(level) if level else profile.top_level)

    @property
    def segments(self) -> list[str]:
        """The words that the tagger sees in it."""
        return self._token.segments(self._owner._document.profile.tagging_level)

    @property
    def tags(self) -> list[str]:
        """One for each segment, empty where there is none."""
        return [self._token.tag(at).value for at in range(len(self.segments))]

    @property
    def lemmas(self) -> list[str]:
        return [self._token.tag(at).lemma for at in range(len(self.segments))]

    def edit(self, level: str, form: str) -> None:
        """Sets the form at a level. An empty form removes the edition."""
        profile = self._owner._document.profile
        if profile.level(level) is ORIGINAL:
            raise EdictorError(_("the original is not an edition level."))
        self._become(with_edition(self._token, level, form, profile))

    def set_tag(self, tag: str, segment: int = 0) -> None:
        if not 0 <= segment < len(self.segments):
            raise EdictorError(_("“{token}” has no segment {number}.", token=self.original, number=segment))
        old = self._token.tag(segment)
        features = old.features if tag == old.value else ""
        new = old._replace(value=tag, features=features, confidence=None, alternatives=(), stale=False)
        self._become(self._token.with_tag(segment, new))

    def _become(self, token: model_token.Token) -> None:
        self._owner._document.apply(rewrite(self._text, {self._index: token}))

    def __repr__(self) -> str:
        return f"<Token {self.original!r}>"
