import difflib
import random
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest
from lxml import etree

from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.edits import rewrite
from edictor.document.parts import Image, Tag
from edictor.document.profile import Level, set_default_profile, tycho_profile
from edictor.errors import EdictorError
from edictor.formats.native import load, read_native, save, write_native
from edictor.transcription.structuring import structure

PROFILE, PATH = tycho_profile(), Path("carta.xml")
STRANGE = b"""<?xml version="1.0"?>
<!DOCTYPE document [<!ENTITY rei "Rei">]>
<?xml-stylesheet href="ver.xsl"?>
<document xmlns:x="urn:x" x:owner="projeto">
<head id="velha" x:k="1"><nota>fora</nota><metadata generation="fonte" n="2"><meta lang="pt"><n>Acervo</n></meta>
<!-- rever --><meta><n>Cota</n><v>3 &amp; 4</v></meta></metadata></head>
<body><extra/><text id="t9" title="Carta" words="6" x:y="z"><sc id="a"><p/>
<p id="p7" t="estrofe" n="1"><comment author="Rui" peso="2">antes</comment><s id="s_1" xml:lang="pt"><!-- meio -->
<w id="s_1#0" conf="alta" marks="?"><o xmlns:y="urn:y" y:z="1">El<sup>m</sup>&rei;<bk t="l" rend="x">
<te t="ln" id="n"><w id="7"><o>5</o></w></te></bk></o>
<m v="ZZ" fonte="a">El</m><lema>rei</lema><e t="mod" resp="b">el-rei</e>
<?marca 1?><e t="dip">ElRey</e><f n="1">el</f></w>
<w id="7"><o>vem<bk t="p"><sce t="footer"/><sce t="header"><p><s><w><o>Cartas</o></w></s></p></sce></bk></o></w>
<w><o><bk t="l"/>logo</o></w></s>
<comment>entre</comment><s><w id="9"><o>a<bk t="l"/>b<bk t="c"/>c</o></w><w id="10"><o>.</o></w></s></p>
<figura src="f.png"/>
</sc></text></body><anexo>resto</anexo></document><!-- fim -->"""


def written(document):
    return b"".join(write_native(document, PATH))


def content(data):
    """The file's canonical XML, without layout and what saving refreshes or adds."""
    root = etree.fromstring(data)
    for element in root.xpath("edictor | head/metadata[@generation='edictor_internal']"):
        element.getparent().remove(element)
    for element in root.iter():
        if isinstance(element.tag, str) and element.tag != "o" and not (element.text or "").strip():
            element.text = None
        if element.getparent() is None or element.getparent().tag != "o":
            element.tail = (element.tail or "").strip() or None
    return etree.tostring(root.getroottree(), method="c14n")


def assert_nothing_is_lost(data):
    first = written(read_native(data, PATH))
    assert content(first) == content(data)
    assert written(read_native(first, PATH)) == first


def test_unknown_content_and_ids_survive_in_their_places():
    assert_nothing_is_lost(STRANGE)
    assert b"<!ENTITY rei" in written(read_native(STRANGE, PATH))


def test_the_files_that_1_0_wrote_survive(shared):
    paths = list((shared / "legacy" / "samples").glob("*.xml"))
    assert paths
    for path in paths:
        assert_nothing_is_lost(path.read_bytes())


def test_a_file_without_a_profile_takes_the_default_plus_its_own_levels_and_tags():
    set_default_profile(replace(PROFILE, levels=(Level("gra"), Level("mod"))))
    document = read_native(STRANGE, PATH)
    assert [level.code for level in document.profile.levels] == ["jun", "seg", "gra", "dip", "mod"]
    assert "ZZ" in document.profile.tagset
    set_default_profile(PROFILE)
    assert read_native(written(document), PATH).profile == document.profile


def test_one_edit_changes_one_line():
    document = Document([structure("hum dia, hum anno", PROFILE)], PROFILE)
    before, text = written(document), document.texts[0]
    document.apply(rewrite(text, {3: with_edition(text.tokens[3], "mod", "um", PROFILE)}))
    changes = difflib.ndiff(before.decode().splitlines(), written(document).decode().splitlines())
    assert [line[0] + line[1:].strip() for line in changes if line[0] != " "] == ['+<e t="mod">um</e>']


def test_a_machines_tag_that_was_changed_in_1_0_is_a_persons():
    document = Document([structure("a a", PROFILE)], PROFILE)
    text = document.texts[0]
    document.apply(rewrite(text, {at: token.with_tag(0, Tag("P", 0.5)) for at, token in enumerate(text.tokens)}))
    tokens = read_native(written(document).replace(b'v="P"', b'v="D-F"', 1), PATH).texts[0].tokens
    assert [token.tags for token in tokens] == [(Tag("D-F"),), (Tag("P", 0.5),)]


def test_images_are_found_after_their_folder_moves(tmp_path):
    (old := tmp_path / "antes").mkdir()
    text = structure("carta", PROFILE)
    text.images = (Image(str(old / "fólios" / "1 r.pdf"), 2),)
    save(Document([text], PROFILE), old / "carta.xml")
    new = old.rename(tmp_path / "depois")
    assert load(new / "carta.xml").texts[0].images == (Image(str(new / "fólios" / "1 r.pdf"), 2),)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"<document>\n<body><text><sc><p><s><w><o>ca", "line 2: the XML breaks off"),
        (b"<document><body/></document>", "it has no <text>"),
        (b'<document><text/><edictor version="2"/></document>', "newer E-Dictor"),
        (b'<document><text/>\n<edictor version="1"><profile>{</profile></edictor></document>', "line 2: the profile"),
    ],
)
def test_a_bad_file_gets_its_place_and_cause(data, message):
    with pytest.raises(EdictorError, match=f"carta.xml.*{message}"):
        read_native(data, PATH)


SAVING_FOR_EVER = """
import sys
from pathlib import Path
from edictor.formats.native import load, save
path = Path(sys.argv[1])
document = load(path)
print(flush=True)
while True:
    save(document, path, backup=True)
"""


def test_a_kill_during_saving_leaves_a_whole_file_and_a_whole_backup(tmp_path):
    path, moments = tmp_path / "carta.xml", random.Random(1)
    document = Document([structure("hum dia e outro. " * 1000, PROFILE)], PROFILE)
    save(document, path)
    save(document, path, backup=True)
    for _kill in range(5):
        with subprocess.Popen([sys.executable, "-c", SAVING_FOR_EVER, str(path)], stdout=subprocess.PIPE) as child:
            assert child.stdout.readline()
            time.sleep(moments.uniform(0, 0.1))
            child.kill()
        for survivor in (path, tmp_path / "carta.xml.bak"):
            assert load(survivor).texts[0].tokens == document.texts[0].tokens
