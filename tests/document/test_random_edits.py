"""Whatever a user does, in whatever order, nothing is lost."""

from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from edictor.document import editions, junction, pages, structure
from edictor.document.document import Document
from edictor.document.edits import rewrite
from edictor.document.parts import Comment, Mark, Tag
from edictor.document.profile import tycho_profile
from edictor.document.text import Text
from edictor.errors import EdictorError
from edictor.formats.native import read_native, write_native
from edictor.transcription.rendering import transcription
from edictor.transcription.revising import revise
from edictor.transcription.structuring import read_tokens
from edictor.transcription.structuring import structure as structured

PROFILE, PATH = tycho_profile(), Path("carta.xml")
SOURCE = "Meu ſenhor,\n\nvai  hum bar-\nco. Leva @pag@ sal e q̃ mais?\n\nFim da\n@pag@\n@pag@\ncarta @col@ sua."
KINDS = ("sentence", "paragraph", "section")


def words(source):
    return read_tokens(source, PROFILE)[1]


def changing(change):
    return lambda document, text, at, n: rewrite(text, {at: change(text.tokens[at], n)})


def retyped(document, text, at, n):
    source = transcription(text)
    cut = at * 5 % (len(source) + 1)
    typed = ("", "x", " nova ", "\n", "\n\n", "@pag@", ". ")[n]
    return revise(text, range(len(text.tokens)), source[:cut] + typed + source[cut + n * 2 :], PROFILE).edit


def commented_block(document, text, at, n):
    blocks = text.blocks_around(at)
    return structure.set_block(text, at, blocks[n % len(blocks)]._replace(comments=(Comment("a <nota>\n&"),)))


EDITS = [
    changing(lambda token, n: editions.with_edition(token, PROFILE.levels[n + 1].code, "a b_"[n % 4 :], PROFILE)),
    changing(lambda token, n: editions.with_edition(token, "mod", '"\x01<', PROFILE, 0.5)),
    changing(lambda token, n: editions.with_original(token, token.original[: n + 1].strip() + "z", PROFILE)),
    changing(lambda token, n: editions.with_mark(token, Mark("unclear", 0, 1), n > 1)),
    changing(lambda token, n: token.with_tag(n % 2, Tag("N", 0.25, (("P", 0.125),), lemma="o", node=n, head=0))),
    changing(lambda token, n: token._replace(comments=(Comment("nota", "Inês"),), flagged=n > 3)),
    lambda document, text, at, n: junction.join(text, at, PROFILE),
    lambda document, text, at, n: junction.unjoin(text, at),
    lambda document, text, at, n: structure.remove_tokens(text, range(at, min(at + n, len(text.tokens)))),
    lambda document, text, at, n: structure.insert_tokens(text, at, words("mais, isto"), after=n > 3),
    lambda document, text, at, n: structure.move_token(text, at, 1 if n > 3 else -1)[0],
    lambda document, text, at, n: structure.start_block(text, at, KINDS[n % 3]),
    lambda document, text, at, n: structure.merge_block(text, at, KINDS[n % 3]),
    lambda document, text, at, n: structure.start_text(document, text, at),
    lambda document, text, at, n: pages.insert_break(text, at, ("line", "column", "page")[n % 3], n or None),
    lambda document, text, at, n: pages.remove_breaks(text, at),
    lambda document, text, at, n: pages.move_breaks(text, at, 1 if n > 3 else -1)[0],
    lambda document, text, at, n: pages.add_to_margin(
        text, at % len(text.page_starts), ("header", "footer")[n % 2], words("Cartas de\nJoão. Vol")
    ),
    lambda document, text, at, n: pages.set_page_number(text, text.page_of(at), ("header", "footer")[n % 2], "12r"),
    lambda document, text, at, n: pages.set_zone(text, pages.line_of(text, at), [(0, 0), (n, 9)]),
    commented_block,
    retyped,
]
STEPS = st.lists(
    st.tuples(st.integers(0, len(EDITS) - 1), st.integers(0, 60), st.integers(0, 6)), min_size=4, max_size=30
)


def saved(document):
    return b"".join(write_native(document, PATH))


def edited(steps):
    """The document after the steps, its first bytes, and the edits that undo the steps."""
    document = Document([structured(SOURCE, PROFILE)], PROFILE)
    first, undoing = saved(document), []
    for edit, at, n in steps:
        text = document.texts[at % len(document.texts)]
        if text.tokens:
            try:
                undoing.append(document.apply(EDITS[edit](document, text, at % len(text.tokens), n)))
            except EdictorError:
                continue  # refused with a message, as joining the last token is
    return document, first, undoing


@settings(max_examples=150)
@given(STEPS)
def test_undoing_everything_gives_the_first_bytes_and_redoing_the_last(steps):
    document, first, undoing = edited(steps)
    last = saved(document)
    redoing = [document.apply(edit) for edit in reversed(undoing)]
    assert saved(document) == first
    for edit in reversed(redoing):
        document.apply(edit)
    assert saved(document) == last


@settings(max_examples=150)
@given(STEPS)
def test_saving_then_opening_gives_the_same_document(steps):
    document = edited(steps)[0]
    data = saved(document)
    opened = read_native(data, PATH)
    assert [text.tokens for text in opened.texts] == [text.tokens for text in document.texts]
    assert [text.page_starts for text in document.texts] == [Text(text.tokens).page_starts for text in document.texts]
    assert saved(opened) == data
    root = etree.fromstring(data)
    assert not root.xpath("//s/*[not(self::w)] | //e[not(text())] | //o[not(text())]"), "1.0 would refuse or damage it"
    schema = etree.RelaxNG(file=str(Path(__file__).parents[2] / "docs" / "edictor.rng"))
    assert schema.validate(root), schema.error_log
