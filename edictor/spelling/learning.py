"""What a project's edited documents teach: a lexicon, and a model of its own."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from edictor.document.document import Document
from edictor.document.profile import JUNCTION
from edictor.document.token import Token, canonical
from edictor.errors import EdictorError
from edictor.formats import native
from edictor.i18n import _
from edictor.progress import Progress, silent
from edictor.spelling import letters
from edictor.spelling.lexicon import Lexicon, Usage
from edictor.spelling.model import SpellingModel
from edictor.spelling.model_file import SHIPPED, load_model
from edictor.spelling.training import Background, Pairs, train

FEWEST_EDITIONS = 50
_PORTUGUESE = 0.88  # a text with this share of its modern words in the shipped dictionary is in its language


def documents_in(folder: Path, skipped: list[EdictorError], progress: Progress = silent) -> Iterator[Document]:
    """The documents of a folder and its subfolders. Files that cannot be read are added to `skipped`."""
    paths = sorted(p for p in folder.rglob("*") if p.suffix.lower() == ".xml" and not p.name.startswith("."))
    if not paths:
        raise EdictorError(_("the folder has no E-Dictor document."), folder)
    for done, path in enumerate(paths):
        progress(done / len(paths))
        try:
            yield native.load(path)
        except EdictorError as error:
            skipped.append(error)


def _revised_sentences(document: Document) -> Iterator[list[Token]]:
    """The sentences that a person has worked on, without the tokens that still wait for one."""
    for text in document.texts:
        for sentence in text.sentences():
            tokens = (text.tokens[index] for index in sentence.indices)
            decided = [t for t in tokens if not t.language and not any(e.by_machine for e in t.editions)]
            if not sentence.is_ignored(document.profile) and any(token.editions for token in decided):
                yield decided


def learn_lexicon(documents: Iterable[Document]) -> Lexicon:
    """Their confirmed editions, and how often the same originals were left alone in revised sentences."""
    lexicon = Lexicon()
    left: Counter[str] = Counter()
    for document in documents:
        for usage, count in Lexicon.of(document):
            lexicon.add(usage, count)
        tokens = (token for sentence in _revised_sentences(document) for token in sentence)
        left.update(token.original.lower() for token in tokens if not (token.editions or token.rejected))
    for original, count in left.items():
        if original in lexicon:
            lexicon.add(Usage(original, ()), count)
    return lexicon


def edited_sentences(document: Document) -> Iterator[Pairs]:
    junction, top = document.profile.level(JUNCTION), document.profile.top_level
    for sentence in _revised_sentences(document):
        yield [(canonical(token.form_at(junction)), canonical(token.form_at(top))) for token in sentence]


def learn_model(sentences: list[Pairs], progress: Progress = silent) -> SpellingModel:
    """A model that builds on the shipped one's words if the editions are in Portuguese, else only on its ranking."""
    pairs = [pair for sentence in sentences for pair in sentence if all(map(letters.is_word, pair))]
    if (editions := sum(old != new for old, new in pairs)) < FEWEST_EDITIONS:
        cause = _(
            "Training needs at least {least} confirmed editions, and there are {count}.",
            least=FEWEST_EDITIONS,
            count=editions,
        )
        raise EdictorError(cause)
    if not SHIPPED.exists():
        return train(sentences, Background.blank(), progress=progress)
    shipped = load_model()
    vocabulary = shipped.proposer.vocabulary
    words = [word for _old, new in pairs for word in new.split() if word.isalpha() and word.islower()]
    if sum(vocabulary.entry(word).listed for word in words) > _PORTUGUESE * len(words):
        background = Background(vocabulary, shipped.general, shipped.names, shipped.proposer.memory, shipped.edited)
    else:
        background = Background.blank()
        shipped.ranker.cue_weights[:] = 0
    model = train(sentences, background, ranker=shipped.ranker, progress=progress)
    model.credit = shipped.credit
    return model
