import shutil
from pathlib import Path

import PIL.Image
import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from edictor.document.pages import Line, set_zone
from edictor.document.zones import zones_of_page
from edictor.formats.native import save
from edictor.gui.facsimile.pane import FacsimilePane
from edictor.locations import RESOURCES

LEFT = Qt.MouseButton.LeftButton
COLOURS = {"red": (255, 0, 0), "lime": (0, 255, 0), "blue": (0, 0, 255)}


@pytest.fixture
def pane(editor):
    return editor.window.findChild(FacsimilePane)


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "fólios do códice"
    folder.mkdir()
    for name, colour in zip(("f1", "f2", "f10"), COLOURS, strict=True):
        PIL.Image.new("RGB", (400, 600), colour).save(folder / f"{name}.png")
    (folder / "notes.txt").write_text("not an image")
    return folder


@pytest.fixture
def choose(monkeypatch):
    """Stands for the system's file dialogs."""

    def choose(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(path))

    return choose


def wait(editor, pane):
    editor.qtbot.waitUntil(lambda: pane.view.pyramid is not None and pane.view.isVisible(), timeout=20_000)
    return pane.view


def colour_seen(editor, pane):
    view = wait(editor, pane)
    seen = view.viewport().grab().toImage().pixelColor(view.viewport().rect().center()).getRgb()[:3]
    return next(
        (name for name, rgb in COLOURS.items() if max(abs(a - b) for a, b in zip(rgb, seen, strict=True)) < 9), seen
    )


def attach(editor, choose, path):
    choose(path)
    editor.run("attach_folder" if path.is_dir() else "attach_images")


def names(editor):
    return [Path(image.path).stem for image in editor.workspace.text.images]


def click(view, x, y):
    QTest.mouseClick(view.viewport(), LEFT, pos=view.mapFromScene(x, y))


def drag(view, start, end):
    QTest.mousePress(view.viewport(), LEFT, pos=start)
    QTest.mouseMove(view.viewport(), end)
    QTest.mouseRelease(view.viewport(), LEFT, pos=end)


def test_the_pane_shows_where_it_is_of_use(editor, pane, folder, choose):
    editor.run("new")
    assert pane.notice.isVisible()
    editor.type("hum dia")
    editor.run("generate_structure")
    assert not pane.isVisible()
    attach(editor, choose, folder)
    assert pane.isVisible()
    editor.window.show_tab("metadata")
    assert not pane.isVisible()
    editor.window.show_tab("morphology")
    assert pane.isVisible()
    editor.press("Ctrl+Shift+I")
    assert not pane.isVisible()


def test_a_folder_is_attached_in_natural_order_and_follows_the_page(editor, pane, folder, choose):
    editor.open("hum dia\n@pag@\nhum anno")
    attach(editor, choose, folder)
    assert names(editor) == ["f1", "f2", "f10"]
    assert colour_seen(editor, pane) == "red"
    editor.select("anno")
    assert colour_seen(editor, pane) == "lime"
    editor.press("Ctrl+Shift+PgDown")
    assert (colour_seen(editor, pane), editor.workspace.page) == ("blue", 1)
    editor.press("Left")
    assert colour_seen(editor, pane) == "lime"
    editor.press("Ctrl+Z")
    assert names(editor) == []


def test_the_image_follows_pages_as_they_are_typed_and_stays_on_a_new_one(editor, pane, folder, choose):
    editor.run("new")
    attach(editor, choose, folder)
    editor.window.show_tab("transcription")
    editor.type("hum dia")
    editor.press("Ctrl+Return")
    assert colour_seen(editor, pane) == "lime"
    editor.workspace.settle()
    assert colour_seen(editor, pane) == "lime"
    editor.press("Ctrl+Shift+PgDown")
    editor.type("hum anno")
    assert colour_seen(editor, pane) == "blue"
    editor.press("Ctrl+Home")
    assert colour_seen(editor, pane) == "red"


@pytest.mark.parametrize("suffix", ["tif", "pdf"])
def test_each_page_of_a_tiff_or_pdf_is_an_image(editor, pane, tmp_path, suffix):
    first, *others = (PIL.Image.new("RGB", (10, 200), colour) for colour in COLOURS)
    first.save(path := tmp_path / f"códice.{suffix}", save_all=True, append_images=others)
    editor.open("hum\n@pag@\ndous\n@pag@\ntres")
    editor.window.files.open(path)
    editor.select("tres")
    assert colour_seen(editor, pane) == "blue"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("After the last", ["f1", "f2", "f10", "f2"]),
        ("Before this one", ["f2", "f1", "f2", "f10"]),
        ("In their place", ["f2", "f2", "f10"]),
        ("Cancel", ["f1", "f2", "f10"]),
    ],
)
def test_no_image_is_replaced_unasked(editor, folder, choose, answer, expected):
    editor.open("hum dia")
    attach(editor, choose, folder)
    editor.answer(answer)
    editor.window.commands.run(lambda: editor.window.files.open(folder / "f2.png"))
    assert names(editor) == expected


def test_images_can_be_shifted_to_meet_their_pages(editor, folder, choose):
    editor.open("hum dia")
    attach(editor, choose, folder)
    editor.run("remove_image")
    editor.run("blank_image")
    assert names(editor) == ["", "f2", "f10"]


def test_finding_one_missing_image_finds_its_siblings(editor, pane, folder, choose):
    editor.open("hum dia\n@pag@\nhum anno")
    attach(editor, choose, folder)
    wait(editor, pane)
    save(editor.workspace.document, path := folder.parent / "carta.xml")
    editor.window.files.show(None)
    moved = folder.parent / "outra pasta"
    shutil.copytree(folder, moved)
    editor.qtbot.waitUntil(lambda: shutil.rmtree(folder, ignore_errors=True) or not folder.exists())
    editor.window.files.open(path)
    editor.qtbot.waitUntil(lambda: "no longer at" in pane.notice.message.text())
    choose(moved / "f1.png")
    editor.run("find_image")
    assert {Path(image.path).parent for image in editor.workspace.text.images} == {moved}
    assert colour_seen(editor, pane) == "red"


def test_a_damaged_image_keeps_its_place_and_says_so(editor, pane, folder, choose):
    (folder / "f1.png").write_bytes((folder / "f1.png").read_bytes()[:200])
    editor.open("hum dia\n@pag@\nhum anno")
    attach(editor, choose, folder)
    editor.qtbot.waitUntil(lambda: "f1.png: the image or PDF is damaged" in pane.notice.message.text())
    editor.select("anno")
    assert colour_seen(editor, pane) == "lime"


def test_a_click_selects_the_word_and_a_selection_shows_its_line(editor, pane):
    editor.run("example")
    view = wait(editor, pane)
    click(view, 575, 510)
    assert editor.workspace.token.original == "novas"
    click(view, 120, 370)
    assert editor.workspace.token.original == "che- gou"
    assert view.highlight.boundingRect().contains(120, 370)
    editor.press(*["Ctrl+Up"] * 5)
    editor.select("muytas")
    assert view.highlight.boundingRect().contains(790, 1165)
    assert view.viewport().rect().contains(view.mapFromScene(790, 1165))


def test_the_highlight_follows_the_caret_while_typing(editor, pane):
    editor.run("example")
    view = wait(editor, pane)
    editor.window.show_tab("transcription")
    editor.press("Ctrl+Home", "End")
    editor.type(",")
    editor.press("Down", "Down", "Down")
    editor.qtbot.waitUntil(lambda: view.highlight.boundingRect().contains(120, 370))


def test_zones_are_drawn_with_one_drag_and_then_a_click_a_line(editor, pane, folder, choose):
    editor.open("hum dia\nhum anno\nhum mez")
    attach(editor, choose, folder)
    view = wait(editor, pane)
    editor.run("draw_zones")
    drag(view, view.mapFromScene(20, 40), view.mapFromScene(380, 80))
    assert pane.prompt.line.text() == "Line 2 of 3: hum anno"
    click(view, 50, 160)
    editor.press("Up", "Delete", "Down")
    click(view, 50, 260)
    assert not pane.prompt.isVisible()
    corners = [(*points[0], *points[2]) for points in zones_of_page(editor.workspace.text, 0).values()]
    assert corners == [pytest.approx(box, abs=3) for box in ((20, 40, 380, 80), (20, 240, 380, 280))]
    click(view, 370, 60)
    assert (editor.workspace.token.original, editor.forms()) == ("dia", "hum dia hum anno hum mez")


def test_zones_are_imported_onto_lines_that_read_alike(editor, choose):
    editor.open("Recebi a carta de V. M. pela nau que che\ngou a este porto no dia doze\nlinha sem par")
    choose(RESOURCES / "example" / "carta.xml")
    editor.run("import_zones")
    assert [points[0][1] for points in zones_of_page(editor.workspace.text, 0).values()] == [268, 338]


def test_zoom_pan_rotation_and_tones(editor, pane, tmp_path, choose):
    PIL.Image.new("L", (400, 600), 100).save(tmp_path / "grey.png")
    editor.open("hum dia")
    attach(editor, choose, tmp_path / "grey.png")
    view = wait(editor, pane)
    fitted = view.zoom
    editor.press("Ctrl+Up", "Ctrl+Up", "Ctrl+Up", "Ctrl+Down")
    assert view.zoom == pytest.approx(fitted * 1.25**2)
    held = view.mapToScene(200, 200)
    drag(view, QPoint(200, 200), QPoint(170, 160))
    assert view.mapFromScene(held) == QPoint(170, 160)
    editor.run("rotate_right")
    editor.run("fit_page")
    page = view.mapFromScene(QRectF(0, 0, 400, 600)).boundingRect()
    assert view.viewport().rect().contains(page)
    assert view.mapFromScene(QPointF()).x() == page.right()
    pane.sliders.brightness.setValue(50)
    assert colour_seen(editor, pane) == (160, 160, 160)


def test_fitting_the_width_leaves_out_wide_margins_and_a_traced_line_gets_room(editor, pane, folder, choose):
    editor.open("hum dia")
    traced = [(200, 100), (280, 108), (360, 100), (360, 130), (280, 122), (200, 130)]
    editor.workspace.apply(set_zone(editor.workspace.text, Line(0), traced), "")
    attach(editor, choose, folder)
    view = wait(editor, pane)
    seen = view.mapToScene(view.viewport().rect()).boundingRect()
    assert 185 < seen.left() < 200 < 360 < seen.right() < 375
    assert view.highlight.containsPoint(QPointF(280, 98), Qt.FillRule.OddEvenFill)


def test_the_selected_lines_zone_is_removed_even_if_the_pane_was_hidden(editor, pane):
    editor.run("example")
    wait(editor, pane)
    editor.press("Ctrl+Shift+I")
    editor.select("carta")
    editor.run("remove_zone")
    assert {token.original for token in editor.tokens[:12] if token.zones} == {"1r", "Meu"}
