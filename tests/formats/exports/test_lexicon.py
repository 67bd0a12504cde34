import codecs
import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.document.parts import Tag
from edictor.document.profile import tycho_profile
from edictor.errors import EdictorError
from edictor.formats.exports.collation import dictionary_key
from edictor.formats.exports.lexicon import Row
from edictor.formats.exports.lexicon_csv import read_lexicon_csv, write_rows
from tests.formats.exports.samples import Sample


def table(sample, **options):
    data = sample.bytes("lexicon-csv", separator="semicolon", **options)
    assert data.startswith(codecs.BOM_UTF8)
    return [[cell for cell in row if cell] for row in csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=";")]


def read(tmp_path, data):
    (path := tmp_path / "lexicon.csv").write_bytes(data)
    return read_lexicon_csv(path, tycho_profile())


@pytest.fixture
def sample():
    sample = Sample("zello he ágoa he foy").edit("zello", mod="zelo").edit("he", mod="é").edit("ágoa", 0.9, mod="água")
    return sample.edit("foy", mod="foi").tag("he", Tag("SR-P", lemma="ser")).tag("foy", Tag("SR-D", lemma="ser"))


def test_words_sort_as_in_a_dictionary():
    words = [
        "a",
        "A",
        "á",
        "à",
        "água",
        "caca",
        "caça",
        "caco",
        "guarda",
        "guarda-chuva",
        "guardar",
        "ſal",
        "sol",
        "zelo",
    ]
    assert sorted(set(words), key=dictionary_key) == words


def test_repeats_are_counted_and_the_machines_are_told_apart(sample):
    assert table(sample)[1:] == [
        ["ágoa", "água", "1", "1"],
        ["foy", "foi", "ser", "1", "0"],
        ["he", "é", "ser", "2", "0"],
        ["zello", "zelo", "1", "0"],
    ]


@pytest.mark.parametrize(
    ("options", "originals"),
    [
        ({"order": "text"}, "zello he ágoa he foy"),
        ({"order": "sorted", "confirmed_only": True}, "foy he he zello"),
        ({"order": "lemma"}, "foy he ágoa zello"),
    ],
)
def test_orders(sample, options, originals):
    assert [row[0] for row in table(sample, **options)[1:]] == originals.split()


@pytest.mark.parametrize("form", ["=", "=1+1", "-lhe", "+", "@", "007", "1/2", "1.500", "'sta"])
def test_what_a_spreadsheet_would_alter_stays_text(form):
    assert table(Sample("x").edit("x", mod=form))[1] == ["x", "'" + form, "1"]


FORMS = st.text("ab;,\"'=-1ã|: ", min_size=1, max_size=5).map(lambda form: " ".join(form.split())).filter(bool)


@given(
    st.lists(st.builds(Row, FORMS, st.tuples(st.tuples(st.just("gra"), FORMS)), FORMS, st.integers(1, 9), st.just(1)))
)
def test_a_lexicon_reads_back(tmp_path, rows):
    for separator in ("comma", "semicolon"):
        assert read(tmp_path, write_rows(rows, tycho_profile(), separator, ["|:| Title: a; b"])) == (rows, [])


def test_the_lexicon_of_the_old_program_is_read_without_its_shifted_rows(tmp_path):
    old = "|:| [x]\n\nItem,Junção,Segmentação,Modernização\nhe,,,é\n,,,e\n/,,,,\n,,,.\n,,,,;\n,,,:\n"
    rows, skipped = read(tmp_path, old.encode("cp1252"))
    assert [(row.original, row.editions[0][1]) for row in rows] == [("he", "é"), ("he", "e"), ("/", ".")]
    assert skipped == [6, 8, 9]


@pytest.mark.parametrize("data", [b"", b"name;age\nAna;3\n", b'Original;mod\n"he;e'])
def test_other_tables_are_refused(tmp_path, data):
    with pytest.raises(EdictorError, match=r"lexicon\.csv.*(not a lexicon|cut off)"):
        read(tmp_path, data)


def test_a_table_rearranged_in_a_spreadsheet_reads_the_same(tmp_path):
    data = "O meu léxico\n\nCOUNT\tMODERNO (MOD)\tnota\tORIGINAL\n2,0\ta\xa0nova\tver\tanoua\n".encode("utf-16")
    assert read(tmp_path, data) == ([Row("anoua", (("mod", "a nova"),), count=2)], [])
