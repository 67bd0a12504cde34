import pytest

from edictor.document.profile import Subtype, tycho_profile
from edictor.errors import EdictorError
from edictor.formats.legacy_preferences import read_profile
from tests.formats.imports.views import at_level, comments, originals, source, token, tokens

OLD = """<document><head><metadata generation="fonte"><meta><n>Acervo</n><v>Torre</v></meta></metadata></head>
<body><text title="Carta"><sec t="title">Carta</sec>
<p><s>Vi <ed_mark><or>hum</or><ed t="modernização">um</ed><ed t="fon">ũ</ed></ed_mark> barco<comment>sic</comment>.
Era <ed_mark><or>de certo</or><ed>decerto</ed></ed_mark></s><sec t="pag">2v</sec>
<s>do <ed_mark><ed_mark><or>Snr</or><ed t="exp">Senhor</ed></ed_mark><ed t="nova">senhor</ed></ed_mark>
<ad>meu</ad> pai</s></p></text></body></document>"""


def test_the_2007_format_keeps_what_1_0_lost(read):
    imported = read(OLD)
    assert imported.format == "tycho2007"
    assert source(imported) == "Carta\n\nVi hum barco. Era de certo\n@pag@\ndo Snr meu pai"
    assert at_level(imported, "mod") == "Carta Vi um barco . Era decerto do senhor meu pai"
    assert token(imported, "Snr").edition("exp").form == "Senhor"
    assert token(imported, "hum").phonological == "ũ"
    assert token(imported, "meu").marks == (("added", 0, 3),)
    assert not token(imported, "Era").opens
    assert (comments(imported), originals(imported, "header")) == ([("barco", "sic")], ["2v"])
    assert imported.document.texts[0].block.get("title") == "Carta"
    assert imported.document.metadata[0].fields[0][:2] == ("Acervo", "Torre")


def test_the_older_native_variants_open(read):
    imported = read(
        """<document><head/><body><text><sc><sce t="header"><s><w><o>Alto</o></w></s></sce>
        <sce t="title"><s>hum dia <w><o>fo<bk t="line"/>i</o></w></s></sce>
        <p><te t="pn"><w><o>3</o></w></te><s><!-- x --><w><o>fim<bk t="page"/></o></w><comment>n</comment></s></p>
        </sc></text></body></document>"""
    )
    assert (originals(imported, "header"), originals(imported)) == (["Alto"], ["hum", "dia", "foi", "3", "fim"])
    assert token(imported, "hum").opened("paragraph").subtype == "title"
    assert [each[:2] for word in tokens(imported) for each in word.breaks] == [("line", 2), ("page", 3)]
    assert token(imported, "fim").opened("sentence").comments[0].text == "n"


def test_an_old_edition_mark_among_words_becomes_a_word(read):
    imported = read(
        """<document><head/><body><text><sc><p><s><w><o>Vi</o><m v="VB-D"/></w>
        <ed_mark><or>hum</or><ed t="mod">um</ed></ed_mark> barco</s></p></sc></text></body></document>"""
    )
    assert (originals(imported), at_level(imported, "mod")) == (["Vi", "hum", "barco"], "Vi um barco")
    assert token(imported, "Vi").tag(0).value == "VB-D"


@pytest.mark.parametrize(
    ("kinds", "encoding"),
    [(("Parágrafo", "ignorar", "Palavra"), "cp1252"), (("Paragraph", "ignore", "Token"), "utf-8")],
)
def test_preferences_of_either_language_become_a_profile(tmp_path, kinds, encoding):
    path = tmp_path / "equipe.cfg"
    path.write_text(
        "[Preferences]\nEditionTypes = jun|Junção,seg|Segmentação,ort|Ortografia\n"
        "elementtypes = {}|title|{}|font-family: Times, serif; width: 50%,{}|enm| \n".format(*kinds)
        + "pos_tag_list = ,|N|PRO$\nnew_pos_tag_on_demand = False\nmetadata = fonte | Acervo\n"
        "xml_list = V\\.|(Sr|Dr)\\.\n",
        encoding,
    )
    profile = read_profile(path)
    assert profile.top_level[:2] == ("ort", "Ortografia")
    style = "font-family: Times, serif; width: 50%"
    assert profile.subtypes == (Subtype("paragraph", "title", True, style), Subtype("token", "enm"))
    assert (profile.tagset, profile.allow_new_tags, profile.tagging_level.code) == ((",", "N", "PRO$"), False, "seg")
    assert profile.token_patterns == (r"(Sr|Dr)\.", r"V\.")
    assert profile.metadata_fields == (("fonte", "Acervo"),)


def test_a_profile_of_ours_is_read_too(tmp_path):
    (tmp_path / "p").write_text(tycho_profile().to_json(), "utf-16")
    assert read_profile(tmp_path / "p") == tycho_profile()


@pytest.mark.parametrize(
    ("content", "message"),
    [("Era uma vez", "neither"), ("[Preferences]\nsolta", "line 2"), ("[Preferences]\nxml_list = (a", "regular")],
)
def test_other_files_are_no_profile(tmp_path, content, message):
    (tmp_path / "p").write_text(content)
    with pytest.raises(EdictorError, match=message):
        read_profile(tmp_path / "p")
