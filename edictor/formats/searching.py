"""Searching files that are not open."""

from pathlib import Path
from typing import NamedTuple

from edictor.document.citations import Citation, cite
from edictor.document.query import Query
from edictor.document.search import Hit, Search
from edictor.formats.reading import read_document
from edictor.progress import Progress, portion, silent


class Found(NamedTuple):
    path: Path
    text: int  # which text of the file, from 0
    hit: Hit
    citation: Citation

    @property
    def place(self) -> str:
        """The page, after the text's number if it is not the first."""
        return f"{self.text + 1}:{self.citation.page}" if self.text else str(self.citation.page)


def documents_in(folder: Path) -> list[Path]:
    """The XML files in a folder and its subfolders, without the hidden ones."""
    files = (path for path in folder.rglob("*") if path.suffix.lower() == ".xml" and path.is_file())
    return sorted(path for path in files if not any(part.startswith(".") for part in path.relative_to(folder).parts))


def search_file(path: Path, query: Query, progress: Progress = silent) -> list[Found]:
    document = read_document(path, progress=portion(progress, 0, 0.8)).document
    profile, search = document.profile, Search(query, document.profile)
    level = profile.level(query.level) if query.level else profile.top_level
    return [
        Found(path, at, hit, cite(text, hit, query.field, level, profile))
        for at, text in enumerate(document.texts)
        for hit in search.hits(text, portion(progress, 0.8, 1))
    ]
