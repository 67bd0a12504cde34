import pytest

from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.edits import rewrite
from edictor.document.profile import tycho_profile
from edictor.spelling.automatic import edit_automatically
from edictor.spelling.lexicon import Lexicon
from edictor.spelling.model_file import SHIPPED
from edictor.spelling.project import model_at
from edictor.spelling.suggestions import Adviser
from edictor.transcription.structuring import structure


@pytest.fixture
def model():
    return model_at(SHIPPED)


class Desk:
    """A document with its sources of suggestions."""

    def __init__(self, source, project=None, profile=None):
        self.profile = profile or tycho_profile()
        self.document = Document([structure(source, self.profile)], self.profile)
        self.text = self.document.texts[0]
        self.adviser = Adviser(self.profile, model_at(SHIPPED), Lexicon(), project or Lexicon())
        self.document.listeners.append(self.adviser.own.follow)

    def edit(self, index, form, level="mod"):
        token = with_edition(self.text.tokens[index], level, form, self.profile)
        return self.document.apply(rewrite(self.text, {index: token}))

    def edit_automatically(self, **options):
        return self.document.apply(edit_automatically(self.text, self.adviser, **options).edit)

    def suggest(self, index, level="mod"):
        return self.adviser.suggest(self.text, index, self.profile.level(level))

    def reads(self):
        return " ".join(token.form_at(self.profile.top_level) for token in self.text.tokens)

    def editions(self, index):
        return {edition.level: edition.form for edition in self.text.tokens[index].editions}


@pytest.fixture
def desk():
    return Desk
