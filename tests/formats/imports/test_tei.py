from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from edictor.document import junction, pages
from edictor.document.document import Document, Field, Group
from edictor.document.edits import rewrite
from edictor.document.parts import MARK_NAMES, Comment, Edition, Image, Mark, Tag, Zone
from edictor.document.profile import tycho_profile
from edictor.formats import native
from edictor.formats.tei.writer import write_tei
from edictor.transcription.structuring import read_tokens, structure
from tests.formats.imports.views import at_level, comments, contents, originals, source, token

PROFILE = tycho_profile()


def tei(body, before=""):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{before}<text xml:lang="pt"><body>{body}</body></text></TEI>'


@pytest.mark.parametrize(
    ("body", "original", "modern"),
    [
        ("<choice>\n <orig>hum</orig>\n <reg>um</reg>\n</choice> dia", "hum dia", "um dia"),
        ("<choice><abbr>q.</abbr><expan>q<ex>ue</ex></expan></choice> vai", "q. vai", "que vai"),
        ("Se<choice><orig>nn</orig><reg>nh</reg></choice>or", "Sennor", "Senhor"),
        ("<choice><orig>de certo,</orig><reg>decerto,</reg></choice>", "de certo,", "decerto ,"),
        ("<choice><orig>he o q de pois</orig><reg>é o q depois</reg></choice>", "he o q de pois", "é o q depois"),
        ("<choice><orig>dela</orig><reg>de la</reg></choice>", "dela", "de la"),
        ("foi<choice><sic>:</sic><corr/></choice>", "foi:", "foi"),
        ("foi <choice><sic/><corr>ao</corr></choice> mar", "foi ao mar", "foi ao mar"),
        ("<choice><orig><choice><abbr>h.</abbr><expan>hum</expan></choice></orig><reg>um</reg></choice>", "h.", "um"),
        ("d<ex>i</ex>to <am>ꝯ</am><ex>con</ex>tra", "dto ꝯtra", "dito contra"),
        ('ter\n <lb break="no"/> ra', "ter\nra", "terra"),
        ('ter-<lb break="no"/>ra', "ter-\nra", "terra"),
        ("c<subst><del>o</del><add>a</add></subst>sa", "coasa", "casa"),
        ("<subst><del>era</del><add>foi</add></subst>.", "era foi.", "era foi ."),
        ("mi<gap/>to", "mi…to", "mi…to"),
        ('<w norm="um">hum</w><w>a.b</w><pc>.</pc>', "hum a.b.", "um a.b ."),
        ('<tok nform="um">hum</tok> <tok>do<dtok form="de"/><dtok form="o"/></tok>', "hum do", "um de o"),
    ],
)
def test_an_edition_gives_its_original_and_its_modern_text(read, body, original, modern):
    imported = read(tei(f"<p>{body}</p>"))
    assert (source(imported), at_level(imported, "mod")) == (original, modern)


def test_structure_pages_and_marks_are_carried_over(read, tmp_path):
    (tmp_path / "a.png").touch()
    imported = read(
        tei(
            """<div type="letter"><pb n="1r" facs="#s"/><head>Carta</head>
            <p><lb n="1" facs="#z"/><s><w pos="VB-D" lemma="ver">Vi</w> <persName>Rui</persName>. E<note>nota</note>
            <lb n="2"/>M<hi rend="sup">ce</hi> <unclear>vai</unclear> <foreign xml:lang="la">item</foreign></s>
            <fw type="catch">lá</fw><pb n="1v"/><fw type="head">Livro</fw>lá<cb/>fim</p></div>""",
            """<teiHeader><fileDesc><titleStmt><title>Bilhete</title></titleStmt></fileDesc></teiHeader><facsimile>
            <surface xml:id="s"><graphic url="a.png"/><zone xml:id="z" ulx="1" uly="2" lrx="3" lry="4"/></surface>
            </facsimile>""",
        )
    )
    text = imported.document.texts[0]
    assert source(imported) == "Carta\n\nVi Rui. E\nMce vai item\n@pag@\nlá\n@col@\nfim"
    assert (originals(imported, "header"), originals(imported, "footer")) == (["1r", "1v", "Livro"], ["lá"])
    assert [block.subtype for block in text.blocks_around(1)] == ["letter", "title", ""]
    assert (token(imported, "Vi").tags, token(imported, "E").opens) == ((Tag("VB-D", lemma="ver"),), ())
    assert token(imported, "Vi").zones[0].points == ((1, 2), (3, 2), (3, 4), (1, 4))
    assert token(imported, "Mce").marks + token(imported, "vai").marks == (("superscript", 1, 3), ("unclear", 0, 3))
    assert (token(imported, "item").language, token(imported, "E").breaks[0].number) == ("la", "1")
    assert (comments(imported), text.images) == ([("E", "nota")], (Image(str(tmp_path / "a.png")),))
    assert (text.block.get("title"), imported.document.metadata[0].fields) == ("Bilhete", (Field("title", "Bilhete"),))
    assert imported.notes == ("input, line 4: the element <persName> has no equal here; its text was kept.",)


def test_a_page_keeps_both_its_foliation_and_its_page_number(read):
    imported = read(tei('<pb n="1"/><fw type="pageNum">12r</fw><fw type="pageNum">23</fw><p>Em</p>'))
    assert originals(imported, "header") == ["12r", "23"]


def test_an_apparatus_follows_one_witness_and_keeps_the_others(read):
    imported = read(
        tei("""<lg><l><app><rdg wit="#A">mia</rdg><rdg wit="#B">ma</rdg></app></l>
        <l><app><rdg wit="#B">senhor</rdg><rdg wit="#A">sennor</rdg></app></l></lg>""")
    )
    assert (source(imported), comments(imported)) == ("mia\nsennor", [("mia", "ma"), ("sennor", "senhor")])


def built(kind, *fields, **named):
    """Unlike `st.builds`, it leaves the other fields of a named tuple at their defaults."""
    return st.builds(lambda *some, **others: kind(*some, **others), *fields, **named)


ODD = st.text("aã <&\"'\n\t\x02\ufffe_", max_size=4)
SHARE = st.none() | st.floats(0, 1)
SMALL = st.integers(0, 3)
COMMENTS = st.lists(built(Comment, ODD, ODD, ODD, ODD), max_size=2).map(tuple)
TAG = built(Tag, ODD, SHARE, st.just((("N", 0.5),)) | st.just(()), lemma=ODD, node=SMALL, head=st.none() | SMALL)
FIELDS = {
    "editions": st.lists(built(Edition, st.sampled_from(["seg", "exp", "cor", "mod"]), ODD, SHARE), max_size=3),
    "tags": st.lists(TAG, max_size=3),
    "marks": st.lists(st.builds(Mark, st.sampled_from(list(MARK_NAMES)), SMALL, SMALL), max_size=3),
    "zones": st.lists(st.builds(Zone, st.lists(st.tuples(SMALL, SMALL), max_size=4).map(tuple), SMALL), max_size=2),
    "formats": st.lists(st.sampled_from("biu"), max_size=2),
}
CHANGES = st.fixed_dictionaries(
    {},
    optional={name: values.map(tuple) for name, values in FIELDS.items()}
    | {"comments": COMMENTS, "flagged": st.booleans(), "drop_capital": st.booleans()}
    | dict.fromkeys(("subtype", "language", "phonological"), ODD | st.just("la")),
)
PIECES = ["casa", "q̃", "<", "\x02", ".", ",", " ", " ", "  ", "\n", "\n\n", "@pag@", "@col@"]


@st.composite
def documents(draw):
    sources = draw(st.lists(st.lists(st.sampled_from(PIECES), max_size=16).map("".join), min_size=1, max_size=2))
    metadata = draw(st.lists(built(Group, ODD, st.lists(built(Field, ODD, ODD), max_size=2).map(tuple))))
    document = Document([structure(each, PROFILE) for each in sources], PROFILE, metadata[:2])
    for text in document.texts:
        text.images = draw(st.sampled_from([(), (Image(), Image(str(Path("a b#%.pdf").absolute()), 2))]))
        text.block = text.block.having(title=draw(ODD))._replace(comments=draw(COMMENTS))
        for action in draw(st.lists(st.integers(0, 5), max_size=8)) if text.tokens else ():
            at = draw(st.sampled_from([at for at, each in enumerate(text.tokens) if each.place == "body"]))
            document.apply(_edit(draw, text, at, action))
    return document


def _edit(draw, text, at, action):
    word, margin = text.tokens[at], draw(st.sampled_from(["header", "footer"]))
    if action == 0 and text.neighbour(at, 1) is not None:
        return junction.join(text, at, PROFILE)
    if action == 1:
        return pages.insert_break(text, at, "page", 1)
    if action == 2:
        return pages.add_to_margin(text, text.page_of(at), margin, read_tokens("Alto, lá\nvai", PROFILE)[1])
    if action == 3:
        return pages.set_page_number(text, text.page_of(at), margin, "12r")
    opens = tuple(b.having(t=draw(ODD), f="b")._replace(comments=draw(COMMENTS)) for b in word.opens)
    return rewrite(text, {at: word._replace(opens=opens, **draw(CHANGES))})


def exported(document, folder):
    return "".join(write_tei(document, folder / "input"))


@given(documents())
def test_an_export_comes_back_as_the_same_document(read, tmp_path, document):
    back = read(exported(document, tmp_path))
    assert contents(back.document) == contents(document)
    assert (back.document.metadata, back.document.profile, back.notes) == (document.metadata, document.profile, ())


@pytest.fixture(scope="session")
def schema(shared):
    return etree.RelaxNG(file=str(shared / "data/tei/tei_all.rng"))


@given(documents())
def test_an_export_is_valid(schema, tmp_path, document):
    schema.assertValid(etree.fromstring(exported(document, tmp_path).encode()))


def test_files_of_1_0_come_back_byte_for_byte(read, shared, tmp_path):
    for path in (shared / "legacy/samples").glob("*.xml"):
        document = native.load(path)
        back = read(exported(document, tmp_path)).document
        assert b"".join(native.write_native(back, path)) == b"".join(native.write_native(document, path))


@pytest.fixture
def export(tmp_path):
    text = structure("hum\ndia", PROFILE)
    editions, zone = (Edition("exp", "huma"), Edition("mod", "um")), Zone(((0, 0), (9, 0), (9, 9)))
    text.tokens[0] = text.tokens[0]._replace(editions=editions, tags=(Tag("D-UM"),), marks=(Mark("unclear", 0, 1),))
    text.tokens[1] = text.tokens[1]._replace(zones=(zone,), flagged=True)
    return exported(Document([text], PROFILE), tmp_path)


def test_the_work_is_in_plain_tei(export):
    choice = '<choice><orig><unclear>h</unclear>um</orig><expan>huma</expan><reg type="mod">um</reg></choice>'
    assert f'<w xml:id="w1" pos="D-UM">{choice}</w>' in export
    assert '<lb xml:id="bk_1" facs="#zone1.1.0"/>' in export
    assert '<zone xml:id="zone1.1.0" points="0,0 9,0 9,9"/>' in export


def test_an_export_that_was_edited_elsewhere_keeps_those_edits(read, export):
    assert at_level(read(export.replace(">um</reg>", ">Um</reg>")), "mod") == "Um dia"
    rewritten = read(export.replace("</s>", " de sol</s>"))
    assert (at_level(rewritten, "mod"), token(rewritten, "hum").tag(0).value) == ("um dia de sol", "D-UM")
    assert "changed by another program" in rewritten.notes[0]


@pytest.mark.parametrize("feature", ['"flagged">7', '"nothing">1', '"layout">{"word": {"nodes": [{"xml": "&lt;a"}]}}'])
def test_damaged_features_cost_no_text(read, export, feature):
    imported = read(export.replace('"flagged">true', feature))
    assert (originals(imported), token(imported, "dia").layout) == (["hum", "dia"], None)
    assert "changed by another program" in imported.notes[0]
