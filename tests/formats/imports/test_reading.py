import io
import unicodedata
import zipfile

import PIL.Image
import pytest

from edictor.document.token import canonical
from edictor.errors import EdictorError
from edictor.formats import native, reading
from edictor.formats.reading import read_document
from tests.formats.imports.views import contents, originals, source, token, tokens

CLEAN = "Não há razão, senhor.\nO coração é meu.\n\nAdeus.\n"


def structure(imported):
    return [(canonical(each.original), len(each.opens), len(each.breaks)) for each in tokens(imported)]


def image(kind, **options):
    data = io.BytesIO()
    PIL.Image.effect_noise((64, 64), 50).save(data, kind, **options)
    return data.getvalue()


def archive(name):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as zipped:
        zipped.writestr(name, "x")
    return data.getvalue()


@pytest.mark.parametrize(
    "saved",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman", "cp850")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        unicodedata.normalize("NFD", CLEAN),
        CLEAN.replace(" ", "\xa0"),
        CLEAN.replace("senhor", "se\xadnhor"),
        CLEAN.replace("\n\n", "\n \t\n"),
    ],
)
def test_plain_text_reads_the_same_however_it_was_saved(read, saved):
    assert structure(read(saved)) == structure(read(CLEAN))


def test_a_guessed_encoding_is_told_and_can_be_corrected(read):
    assert read(CLEAN).guessed_encoding is None
    assert read("Łódź é".encode("cp1250")).guessed_encoding is not None
    chosen = read("Łódź é".encode("cp1250"), encoding="cp1250")
    assert (originals(chosen), chosen.guessed_encoding) == (["Łódź", "é"], None)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("<fl. 1> Em nome de Deus", "text"),
        ("<ilegível> e/ou a 12/03/1720", "text"),
        ("Vai a barca/Pelo rio abaixo e/ou acima", "text"),
        ("#!FORMAT=POS_0\n\n<text>\n\nSim/ADV", "tagged"),
        ("o/art rei/n foi/v-fin ./pu", "tagged"),
        ("o/D rei/N foi/VB-D ao/P+D mar/N\n" + "e depois voltou\n" * 5, "tagged"),
        ("# text = Sim\n1\tSim\t_\t_\t_\t_\t_\t_\t_\t_\n", "conllu"),
        ("<document><body><text><sc><p><s><w><o>Sim</o></w></s></p></sc></text></body></document>", "native"),
        ("<!-- a/B --><TEI><text><body><p>Sim</p></body></text></TEI>".encode("utf-16"), "tei"),
        (image("PNG"), "image"),
        (image("PDF"), "pdf"),
    ],
    ids=lambda value: repr(value[:12]),
)
def test_the_format_is_told_by_content(read, content, kind):
    imported = read(content, "misleading.docx")
    assert (imported.format, imported.is_native) == (kind, kind == "native")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<TEI>\n<text>\n<body><p>cor", "line 3: the XML breaks off"),
        ("<?xml version='1.0'?>\n<document>\n<head>", "line 3: the XML breaks off"),
        ("<TEI>" + "<div>" * 300, "limit of 256"),
        ("<TEI><teiHeader/></TEI>", "holds no text"),
        ("<?xml version='1.0'?><svg/>", r"does not read \(<svg>\)"),
        ("<!DOCTYPE html><html><body>x", "web page"),
        (b"{\\rtf1 x}", "Save it as DOCX"),
        (archive("content.xml"), "not a Word document"),
        (archive("word/document.xml")[:60], "damaged or cut off"),
        (image("JPEG")[:900], "damaged"),
        (image("PNG")[:900], "damaged"),
        (b"%PDF-1.4 nothing", "damaged"),
        (bytes(range(256)) + bytes(9), "not a text file"),
    ],
    ids=lambda value: repr(value[:12]),
)
def test_bad_input_gets_its_place_and_cause(read, content, message):
    with pytest.raises(EdictorError, match=f"input.*{message}"):
        read(content)


def test_xml_saved_again_in_a_code_page_is_a_guess_too(read):
    content = '<?xml version="1.0" encoding="UTF-8"?><TEI><text><body>Łódź é</body></text></TEI>'
    assert read(content.encode("cp1250")).guessed_encoding is not None
    assert originals(read(content.encode("cp1250"), encoding="cp1250")) == ["Łódź", "é"]
    assert originals(read(content, encoding="cp1252")) == ["Łódź", "é"]


def test_an_empty_file_never_passes_in_silence(read):
    assert read("", "new.txt").notes == ("new.txt: the file is empty.",)
    with pytest.raises(EdictorError, match="empty"):
        read("", "carta.xml")


def test_an_external_entity_is_never_read(read, tmp_path):
    (other := tmp_path / "other.txt").write_text("outside")
    with pytest.raises(EdictorError, match="damaged") as refusal:
        read(f'<!DOCTYPE TEI [<!ENTITY e SYSTEM "{other.as_uri()}">]><TEI><text><body>&e;</body></text></TEI>')
    assert "outside" not in str(refusal.value)


def test_a_file_over_its_limit_is_refused(read, monkeypatch):
    monkeypatch.setitem(reading.FORMATS, "text", reading.FORMATS["text"]._replace(megabytes=1))
    with pytest.raises(EdictorError, match="limit of 1 MB"):
        read("ação " * 200_000)


def test_each_frame_of_a_scan_is_a_page(read):
    imported = read(image("TIFF", save_all=True, append_images=[PIL.Image.new("L", (5, 5))]))
    assert [each.frame for each in imported.document.texts[0].images] == [0, 1]


def test_a_folder_of_texts_and_images_is_pages_in_natural_order(tmp_path):
    for name, content in {"10.txt": b"vai.", "2.txt": b"A nau\n", "2.png": image("PNG"), ".hidden": b"x"}.items():
        (tmp_path / name).write_bytes(content)
    imported = read_document(tmp_path)
    assert source(imported) == "A nau\n@pag@\nvai."
    assert not token(imported, "vai").opens
    assert imported.document.texts[0].image_of(0).path == str(tmp_path / "2.png")


def test_documents_bound_as_pages_keep_their_margins_and_save(tmp_path):
    page = '<TEI><text><body><pb n="{}"/><p>{}</p><fw type="sig">A</fw></body></text></TEI>'
    for number, word in enumerate(("um", "dois")):
        (tmp_path / word).write_text(page.format(number, word))
    imported = read_document([tmp_path / "um", tmp_path / "dois"])
    text = imported.document.texts[0]
    pages = [[text.tokens[at].original for at in text.page_range(page)] for page in (0, 1)]
    assert pages == [["0", "um", "A"], ["1", "dois", "A"]]
    assert len({each.id for each in text.tokens}) == 6
    native.save(imported.document, tmp_path / "saved")
    assert native.load(tmp_path / "saved").texts[0].tokens == contents(imported.document)[0][1]


def test_characters_that_xml_cannot_hold_survive_a_save(read, tmp_path):
    native.save(read("fi\x02m \x1b \ufffe").document, tmp_path / "saved")
    assert source(read_document(tmp_path / "saved")) == "fi\x02m \x1b \ufffe"


def test_the_real_files_are_read(shared):
    data = shared / "data"
    charter = read_document(data / "facsimiles/iforal/foral_de_salvaterra_1475")
    assert (len(charter.document.texts[0].images), charter.notes) == (6, ())
    assert originals(read_document(data / "facsimiles/fondue"), "header") == ["(33)"]
    for path in data.glob("tei/*.xml"):
        assert any(each.editions for each in tokens(read_document(path)))
