import os
import shutil
import subprocess

import html5lib
import PIL.Image
import pytest

from edictor.document.parts import Comment, Image
from tests.formats.exports.samples import HOSTILE, Sample, hostile, letter

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def parsed(page):
    return html5lib.HTMLParser(strict=True, namespaceHTMLElements=False).parse(page)


def paragraphs(tree):
    return [
        " ".join("".join(each.itertext()).split())
        for each in tree.iterfind(".//p[@class]")
        if each.find("span") is not None
    ]


def test_the_page_reads_at_the_chosen_level_without_its_script():
    expected = ["Aviso", "O senhor mandou, dois barcos", "reclamo", "cheios de sal. Isto é água."]
    assert paragraphs(parsed(letter().export("html"))) == expected
    assert paragraphs(parsed(letter().export("html", level="orig")))[1] == "Oſnr man- dou, dous barcos"


def test_an_edited_word_carries_its_original_tag_and_lemma():
    word = parsed(letter().export("html")).find(".//span[@title='he']")
    assert (word.text, word.get("data-tag"), word.get("data-lemma")) == ("é", "SR-P", "ser")


def test_what_is_left_out_is_nowhere_in_the_file():
    sample = letter().set("sal", comments=(Comment("segredo"),))
    page = sample.export("html", confirmed_only=True, comments=False, analysis_only=True)
    for word in ("água", "segredo", "reclamo", "Aviso"):
        assert word in sample.export("html")
        assert word not in page


@pytest.mark.parametrize("format_name", ["html", "lexicon-html"])
def test_every_field_stays_text(format_name):
    tree = parsed(hostile().export(format_name, subtypes=True))
    assert len(tree.findall(".//script")) == 1
    assert not tree.findall(".//img")
    assert HOSTILE + "mod" in "".join(tree.find("body/main").itertext())


@pytest.mark.parametrize(("name", "mode"), [("a.png", "RGBA"), ("a.tif", "I;16"), ("a.pdf", "RGB"), ("a.tif", "1")])
def test_images_are_embedded_and_a_missing_one_is_named(tmp_path, name, mode):
    PIL.Image.new(mode, (3000, 60)).save(tmp_path / name)
    sample = letter()
    sample.text.images = (Image(str(tmp_path / name)), Image(str(tmp_path / "lost.jpg")))
    first, second = parsed(sample.export("html")).findall(".//figure")
    assert (first[0].get("src")[:15], first[0].get("width")) == ("data:image/jpeg", "2000")
    assert second.text.endswith(": lost.jpg")


def test_the_font_travels_only_with_letters_that_need_it():
    assert "@font-face" in Sample("ꝯpra").export("html")
    assert "@font-face" not in Sample("compra").export("html")


@pytest.mark.skipif(BROWSER is None, reason="there is no Chromium")
def test_a_browser_switches_levels_and_shows_the_original_on_hover(tmp_path):
    PIL.Image.new("RGB", (30, 40)).save(tmp_path / "a.png")
    sample = hostile()
    sample.text.images = (Image(str(tmp_path / "a.png")),)
    reader = """<output id="seen"></output><script>addEventListener("load", () => {
        const word = document.querySelector(".w"), seen = [word.innerText];
        word.dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
        seen.push(document.querySelector("#forms span").innerText);
        document.querySelector("[name=level]").click();
        seen.push(word.innerText, document.title, document.images.length, document.images[0].naturalWidth);
        document.getElementById("seen").textContent = seen.join("\\n");
    })</script>"""
    (page := tmp_path / "edition.html").write_text(sample.export("html") + reader, "utf-8")
    command = [BROWSER, "--headless", "--disable-gpu", "--disable-background-networking", f"--user-data-dir={tmp_path}"]
    command += ["--no-sandbox"] * (os.name == "posix")  # containers, and root, have none to offer
    shown = subprocess.run([*command, "--dump-dom", page.as_uri()], capture_output=True, timeout=120, check=True).stdout
    seen = html5lib.parse(shown.decode(), namespaceHTMLElements=False).find(".//output").text
    assert seen.split("\n") == [HOSTILE + "mod", HOSTILE, HOSTILE, "carta", "1", "30"]
