import PIL.Image

from edictor.document.pages import lines_of_page, zone_of
from edictor.formats.reading import read_document
from tests.formats.imports.views import at_level, comments, originals, source, token


def line(text, x=0, y=0, custom=""):
    outline = f"{x},{y} {x + 90},{y} {x + 90},{y + 9}"
    content = f'<Coords points="{outline}"/><TextEquiv><Unicode>{text}</Unicode></TextEquiv>'
    return f'<TextLine custom="{custom}">{content}</TextLine>'


def region(*lines, name="r", kind="paragraph"):
    return f'<TextRegion id="{name}" type="{kind}">{"".join(lines)}</TextRegion>'


def page(*content, image="p.png"):
    namespace = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2013-07-15"
    return f'<PcGts xmlns="{namespace}"><Page imageFilename="{image}">{"".join(content)}</Page></PcGts>'


def test_regions_come_in_reading_order_with_columns_and_margins(read):
    order = "".join(
        f'<RegionRefIndexed index="{at}" regionRef="{name}"/>' for at, name in ((2, "b"), (0, "n"), (1, "a"))
    )
    imported = read(
        page(
            f"<ReadingOrder><OrderedGroup>{order}</OrderedGroup></ReadingOrder>",
            region(line("três", 200), line("quatro", 200, 20), name="b"),
            region(line("cinco"), name="c", kind="catch-word"),
            region(line("um"), line("dois", 0, 20), line(" "), name="a"),
            region(line("fl. 2"), name="n", kind="page-number"),
        )
    )
    assert source(imported) == "um\ndois\n@col@\ntrês\nquatro"
    assert (originals(imported, "header"), originals(imported, "footer")) == (["fl. 2"], ["cinco"])
    assert token(imported, "cinco").marks[0].kind == "catchword"
    assert [note.split(": ")[1][:14] for note in imported.notes] == ["a page's image", "a line with no"]


def test_a_transkribus_folder_links_images_and_zones(tmp_path):
    (tmp_path / "page").mkdir()
    for number, lines in {1: [line("A nau"), line("vai pelo", 0, 20)], 2: [], 10: [line("mar.", 5, 7)]}.items():
        PIL.Image.new("L", (9, 9)).save(tmp_path / f"{number}.png")
        (tmp_path / f"page/{number}.xml").write_text(page(region(*lines), image=rf"C:\scans\{number}.png"))
    (tmp_path / "page/notes.rtf").write_text("{\\rtf1 x}")
    imported = read_document(tmp_path)
    assert "“notes.rtf” is not a PAGE" in imported.notes[0]
    text = imported.document.texts[0]
    assert source(imported) == "A nau\nvai pelo\n@pag@\n@pag@\nmar."
    assert [image.path for image in text.images] == [str(tmp_path / f"{number}.png") for number in (1, 2, 10)]
    starts = [[zone_of(text, each).points[0] for each in lines_of_page(text, at)] for at in range(3)]
    assert starts == [[(0, 0), (0, 20)], [], [(5, 7)]]
    assert not token(imported, "mar").opens


def test_transkribus_tags_become_editions_marks_and_comments(read):
    custom = (
        r"abbrev {offset:0; length:3; expansion:Vossa\u0020Mercê;} textStyle {offset:1; length:2; superscript:true;}"
        " unclear {offset:4; length:3;} place {offset:8; length:4;}"
    )
    imported = read(page(region(line("Vmc viu Faro", custom=custom))))
    assert at_level(imported, "exp") == "Vossa Mercê viu Faro"
    assert token(imported, "Vmc").marks + token(imported, "viu").marks == (("superscript", 1, 3), ("unclear", 0, 3))
    assert comments(imported) == [("Faro", "place: Faro")]


def test_alto_is_scaled_to_its_image(read, tmp_path):
    PIL.Image.new("L", (200, 200)).save(tmp_path / "input.png")
    imported = read(
        """<alto><Description><MeasurementUnit>mm10</MeasurementUnit></Description><Layout><Page WIDTH="100">
        <TopMargin><TextBlock><TextLine><String CONTENT="Livro"/></TextLine></TextBlock></TopMargin>
        <PrintSpace><TextBlock><TextLine HPOS="1" VPOS="2" WIDTH="10.5" HEIGHT="3">
        <String CONTENT="A" STYLE="italics"/><SP/><String CONTENT="ter"/><HYP CONTENT="-"/></TextLine>
        <TextLine><String CONTENT="ra"/></TextLine></TextBlock></PrintSpace></Page></Layout></alto>"""
    )
    assert (source(imported), originals(imported, "header")) == ("A ter-\nra", ["Livro"])
    assert token(imported, "A").zones[0].points == ((2, 4), (23, 4), (23, 10), (2, 10))
    assert token(imported, "A").formats == ("i",)
