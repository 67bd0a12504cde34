import pytest

from edictor.errors import EdictorError
from edictor.tagging.corpus import read_corpus, read_word_list, segmented
from tests.tagging.toy import parsed

CONLLU = """# text = da casa
1-2\tda\t_\t_\t_\t_\t_\t_\t_\t_
1\tde\tde\tADP\tP\t_\t_\t_\t_\t_
2\ta\to\tDET\tDfs\tGender=Fem\t_\t_\t_\t_
2.1\tvelha\t_\t_\t_\t_\t_\t_\t_\t_
3\tcasa\t_\tNOUN\tScfs\tGender=Fem\t_\t_\t_\t_"""


@pytest.fixture
def file(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "corpus").write_bytes(text.encode(encoding))
        return [tmp_path / "corpus"]

    return write


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_headers_markup_and_ids_are_not_words(file, encoding):
    text = "|:| Title: Carta\r\n#!FORMAT=POS_0\r\n<text>\r\n<P_1>/CODE\r\nDê/VB-I 1/2/NUM pão/N X,0.1/ID ./PONFP\r\n"
    (sentence,) = read_corpus(file(text, encoding)).sentences
    assert sentence[:2] == (["Dê", "1/2", "pão"], ["VB-I", "NUM", "N"])


@pytest.mark.parametrize(
    ("column", "tags"),
    [
        ("upos", ["ADP", "DET", "NOUN"]),
        ("xpos", ["P", "Dfs", "Scfs"]),
        ("", ["ADP", "DET|Gender=Fem", "NOUN|Gender=Fem"]),
    ],
)
def test_conllu_by_column(file, column, tags):
    corpus = read_corpus(file(CONLLU), column)
    assert corpus == ([(["de", "a", "casa"], tags, ["de", "o", ""])], column or "upos+feats")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("o/D dia/N\n\no/D dia\n", "line 3: “dia” has no tag"),
        ("", "no tagged words"),
        ("1\tcasa" + "\t_" * 8, "its column UPOS is empty"),
        (CONLLU[:-4], "line 6: a CoNLL-U line"),
        ("%PDF-1.4", "not a word/TAG file"),
    ],
)
def test_a_bad_file_is_named_with_its_line(file, text, message):
    with pytest.raises(EdictorError, match=f"corpus.*{message}"):
        read_corpus(file(text))


def test_an_untagged_conllu_word_stays_as_context(file):
    assert read_corpus(file(CONLLU.replace("NOUN", "_"))).sentences[0].tags == ["ADP", "DET|Gender=Fem", ""]


def test_word_lists_take_slashes_or_tabs(file):
    assert read_word_list(file("Évora\tNPR\nde/P em/P\n")) == {"Évora": "NPR", "de": "P", "em": "P"}


def test_the_segmented_form_splits_contractions():
    assert segmented(parsed("da/P+D-F casa/N")) == parsed("de/P a/D-F casa/N")


def test_the_legacy_exports_are_read_as_they_are(shared):
    tags = {tag for s in read_corpus(sorted(shared.glob("legacy/samples/*.tags.txt"))).sentences for tag in s.tags}
    assert "NPR" in tags
    assert not tags & {"CODE", "ID"}


def test_a_no_break_space_ends_a_tag_but_not_a_word(file):
    (sentence,) = read_corpus(file("1\xa0000/NUM\xa0réis/N-P\xa0")).sentences
    assert sentence[:2] == (["1\xa0000", "réis"], ["NUM", "N-P"])
