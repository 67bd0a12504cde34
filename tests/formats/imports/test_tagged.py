import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.parts import Edition, Tag
from edictor.document.profile import tycho_profile
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.errors import EdictorError
from edictor.formats.exports import conllu, tagged
from edictor.formats.exports.options import ExportOptions
from edictor.formats.imports.merging import merge_tags, read_tags
from edictor.progress import silent
from edictor.transcription.structuring import SECTION, SENTENCE, structure
from tests.formats.imports.views import at_level, originals, source, token, tokens

TREEBANK = """# sent_id = a-1
1-2 Do _ _ _ _ _ _ _ _
1 De de ADP P _ 3 case _ _
2 o o DET Dd Gender=Masc 3 det _ _
3 Sr.João João PROPN Zg _ 0 root _ SpaceAfter=No
4 - - PUNCT Q _ 3 punct _ _

1 Sim sim ADV Wn _ 0 root _ _
""".replace(" ", "\t").replace("#\tsent_id\t=\t", "# sent_id = ")


def test_a_tycho_brahe_file_is_read_as_it_is(read):
    imported = read(
        "#!FORMAT=POS_0\n\n<text>\n\n<P_03>/CODE <heading>/CODE Carta/N <_heading>/CODE\n\n"
        "Dai-lhe.../VB-I 1/2/NUM <P_4v>/CODE d@/P @o/D mel/ X-1,03.2/ID ./PONFP\n"
    )
    assert originals(imported) == ["Carta", "Dai-lhe...", "1/2", "d@", "@o", "mel"]
    assert [each.tag(0).value for each in tokens(imported) if each.place == "body"] == [
        "N",
        "VB-I",
        "NUM",
        "P",
        "D",
        "",
    ]
    assert originals(imported, "header") == ["03", "4v"]
    assert token(imported, "Carta").opened("paragraph").subtype == "heading"
    assert token(imported, "Dai-lhe...").opened("sentence").get("ref") == "X-1,03.2"
    assert len(imported.notes) == 2


def test_conllu_keeps_words_ranges_and_trees(read):
    imported = read(TREEBANK)
    assert (source(imported), at_level(imported, "seg")) == ("Do Sr.João-\n\nSim", "De o Sr.João - Sim")
    article, name = token(imported, "Do").tag(1), token(imported, "Sr.João").tag(0)
    assert (article.value, article.lemma, article.features, article.relation) == ("DET", "o", "Gender=Masc", "det")
    assert (article.head, name.head, dict(article.kept.attributes)) == (name.node, 0, {"xpos": "Dd"})
    assert len({tag.node for each in tokens(imported) for tag in each.tags}) == 5
    assert tokens(read(TREEBANK.replace("\n\n", "\n"))) == tokens(imported)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("\tdet\t", "\t", "line 4: a CoNLL-U line"), ("3\tcase", "9\tcase", "line 3: the head"), ("1-2", "1-7", "line 2")],
)
def test_damaged_conllu_names_its_line(read, old, new, message):
    with pytest.raises(EdictorError, match=message):
        read(TREEBANK.replace(old, new))


WORDS = st.text("aãſZ1/.'-<&#", min_size=1, max_size=5)
TAGS = st.sampled_from(
    [Tag(tag, lemma=lemma) for tag in ("N", "P+D-F", "VB-R!CL", "PRO$", ".") for lemma in ("", "ser")]
)
PLAIN = st.builds(lambda word, tag: Token(word, tags=(tag,)), WORDS, TAGS)
EDITED = st.builds(
    lambda word, parts: Token(word, None, (Edition("mod", " ".join(p[0] for p in parts)),), tuple(p[1] for p in parts)),
    WORDS,
    st.lists(st.tuples(WORDS, TAGS), min_size=1, max_size=3),
)


@st.composite
def documents(draw):
    sentences = draw(st.lists(st.lists(PLAIN | EDITED, min_size=1, max_size=5), min_size=1, max_size=4))
    body = [each._replace(opens=() if at else SENTENCE) for words in sentences for at, each in enumerate(words)]
    return Document([Text([Token("Em", tags=(Tag("P"),), opens=SECTION), *body])], tycho_profile())


def analysis(document, lemmas=True):
    text = document.texts[0]
    tags = ([(form, text.tokens[i].tag(at)) for i, at, form in words] for words in text.analysed(document.profile))
    return [[(form, tag.value, tag.lemma * lemmas) for form, tag in words] for words in tags]


@given(documents(), st.booleans(), st.booleans())
def test_tagged_text_comes_back(read, document, marks, lemmas):
    options = ExportOptions(header=marks, ids=marks, pages=marks, lemmas=lemmas)
    assert analysis(read(tagged.write(document, options, silent)).document) == analysis(document, lemmas)


@given(documents())
def test_conllu_comes_back_with_its_originals(read, document):
    imported = read(conllu.write(document, ExportOptions(), silent))
    assert analysis(imported.document) == analysis(document)
    assert originals(imported) == [each.original for each in document.texts[0].tokens]


def merged(tmp_path, text, content):
    (tmp_path / "tags").write_text(content, "utf-8")
    document = Document([text], tycho_profile())
    merger = merge_tags(document, text, read_tags(tmp_path / "tags", document.profile))
    return merger, document.apply(merger.edit), document


def test_merging_goes_on_past_each_mismatch(tmp_path):
    text = structure("o rei viu hum barco velho no mar e foi", tycho_profile())
    text.tokens[3] = with_edition(text.tokens[3], "mod", "um", tycho_profile())
    text.tokens[6] = with_edition(text.tokens[6], "seg", "em o", tycho_profile())
    content = "O/D rei/N mouro/ADJ viu/VB-D hum/D-UM barco/N\nem/P o/D rio/N e/CONJ foi/NOVA"
    merger, undo, document = merged(tmp_path, text, content)
    tags = ["+".join(tag.value for tag in each.tags) for each in text.tokens]
    assert tags == ["D", "N", "VB-D", "D-UM", "N", "", "P+D", "", "CONJ", "NOVA"]
    assert merger.mismatches == ((2, "", "mouro", 1), (5, "velho", "", 0), (7, "mar", "rio", 2))
    assert "NOVA" in document.profile.tagset
    document.apply(undo)
    assert not any(each.tags for each in text.tokens)


def test_the_tags_of_one_passage_find_their_place_in_a_long_text(tmp_path):
    text = structure(" ".join(f"p{number}" for number in range(3000)), tycho_profile())
    merger, _undo, _document = merged(tmp_path, text, " ".join(f"p{number}/N" for number in range(2000, 2500)))
    assert [at for at, each in enumerate(text.tokens) if each.tags] == list(range(2000, 2500))
    assert len(merger.mismatches) == 2
