"""Small documents for the tests of exports and searches."""

from edictor.document.document import Document, Field, Group
from edictor.document.editions import with_edition
from edictor.document.edits import Draft, rewrite
from edictor.document.junction import draft_join
from edictor.document.pages import add_to_margin
from edictor.document.parts import Block, Comment, Tag
from edictor.document.profile import Level, Profile, Subtype, tycho_profile
from edictor.document.token import Token
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.registry import export
from edictor.transcription.structuring import PARAGRAPH, structure

HOSTILE = """<script>document.title="run"</script>"'&amp;<img/src=x/onerror=document.title='run'>"""


class Sample:
    """A document, changed by naming originals: every token with that original changes."""

    def __init__(self, *sources, profile=None):
        self.profile = profile or tycho_profile()
        self.document = Document([structure(source, self.profile) for source in sources], self.profile)
        self.text = self.document.texts[0]

    def where(self, original):
        return [at for at, token in enumerate(self.text.tokens) if token.original == original]

    def change(self, original, changed):
        assert self.where(original), original
        self.document.apply(rewrite(self.text, {at: changed(self.text.tokens[at]) for at in self.where(original)}))
        return self

    def set(self, original, /, **values):
        return self.change(original, lambda token: token._replace(**values))

    def edit(self, original, confidence=None, **forms):
        for code, form in forms.items():
            self.change(original, lambda token, c=code, f=form: with_edition(token, c, f, self.profile, confidence))
        return self

    def tag(self, original, *tags):
        return self.set(original, tags=tuple(Tag(tag) if isinstance(tag, str) else tag for tag in tags))

    def block(self, original, kind, **values):
        def changed(token):
            return token._replace(opens=tuple(b.having(**values) if b.kind == kind else b for b in token.opens))

        return self.change(original, changed)

    def join(self, original, confidence=None):
        draft, first = Draft(self.text), self.where(original)[0]
        draft_join(draft, [first, self.text.neighbour(first, 1)], self.profile, confidence)
        self.document.apply(draft.edit())
        return self

    def margin(self, page, place, word, is_number=False):
        token = Token(word, opens=(Block("number", (("t", "pgn"),)),) if is_number else PARAGRAPH)
        self.document.apply(add_to_margin(self.text, page, place, [token]))
        return self

    def bytes(self, format_name, **options):
        return export(self.document, format_name, ExportOptions(**{"name": "carta", **options}))

    def export(self, format_name="txt", **options):
        return self.bytes(format_name, **options).decode()


def letter():
    sample = Sample("Auiso\n\nOſnr man-\ndou, dous barcos\n@pag@\ncheos de sal. Isto he agoa.")
    sample.block("Auiso", "paragraph", t="title").edit("Auiso", mod="Aviso").join("man-")
    sample.edit("Oſnr", seg="O ſnr", exp="O senhor").edit("man- dou", gra="mandou").edit("dous", mod="dois")
    sample.edit("cheos", mod="cheios").edit("he", mod="é").edit("agoa", 0.7, mod="água")
    sample.tag("Oſnr", Tag("D", lemma="o"), Tag("NPR", lemma="senhor")).tag("man- dou", Tag("VB-D", lemma="mandar"))
    sample.tag(",", ",").tag("dous", "NUM").tag("barcos", Tag("N-P", lemma="barco")).tag("he", Tag("SR-P", lemma="ser"))
    sample.margin(0, "footer", "reclamo").margin(1, "header", "12v", is_number=True)
    sample.text.block = sample.text.block.having(title="Carta do sal", author="Inês Vaz", year="1612")
    return sample


def hostile():
    """Markup and quotes in every field that a user can fill."""
    subtypes = tuple(Subtype(kind, HOSTILE, False, HOSTILE) for kind in ("section", "paragraph", "sentence", "token"))
    profile = Profile(levels=(Level("mod", HOSTILE),), subtypes=subtypes, brackets=(("supplied", HOSTILE, HOSTILE),))
    sample = Sample("um\n@pag@\ndois", "outro", profile=profile)
    comments = (Comment(HOSTILE, HOSTILE, HOSTILE, HOSTILE),)
    for kind in ("section", "paragraph", "sentence"):
        sample.block("um", kind, t=HOSTILE, l=HOSTILE, f=HOSTILE)
    sample.edit("um", mod=HOSTILE + "mod").tag("um", Tag(HOSTILE, lemma=HOSTILE, relation=HOSTILE))
    sample.set("um", original=HOSTILE, comments=comments, subtype=HOSTILE, language=HOSTILE, formats=(HOSTILE,))
    sample.set("dois", original="do\x0b\x00is").margin(1, "header", HOSTILE, is_number=True)
    described = sample.text.block.having(title=HOSTILE, author=HOSTILE, year=HOSTILE, born=HOSTILE)
    sample.text.block = described._replace(comments=comments)
    sample.document.metadata = (Group(HOSTILE, (Field(HOSTILE, HOSTILE),)),)
    return sample
