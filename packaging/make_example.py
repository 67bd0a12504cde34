"""Makes the example of Help > Open the example: an invented letter, and the images of its two pages.

Run: python packaging/make_example.py
"""

import random
from pathlib import Path

import numpy as np
from PIL import Image as Picture
from PIL import ImageChops, ImageDraw, ImageFilter, ImageFont

from edictor.document import junction, pages
from edictor.document.document import Document, Field, Group
from edictor.document.editions import with_edition
from edictor.document.edits import rewrite, set_field
from edictor.document.parts import Comment, Image, Mark
from edictor.document.profile import tycho_profile
from edictor.document.text import Text
from edictor.formats.native import save
from edictor.locations import RESOURCES
from edictor.transcription.structuring import read_tokens, structure

LETTER = """\
Meu Irmaõ e Snr. do coraçaõ

Recebi a carta de VM. pella náo q̃ che-
gou a eſte porto no dia doze, e com ella
tive hum grande goſto, porq̃ ha mais de
hum anno naõ ſabia novas deſſa caza.
Aqui ficamos todos com ſaude, ainda q̃
o inverno foy muyto rigorozo, e as agoas
levaraõ a ponte velha e parte do moinho.

Pello meſmo navio lhe remetto duas cai-
xas de aſſucar e hum barril de doce, que
o Cap. Manoel Pereyra hade entregar
em maõ propria. O frete cuſtou 4$800,
e ja fica pago; naõ lhe dê VM. couza
alguma, poſto q̃ elle a peça com muytas
@pag@
razoens, como he ſeu coſtume.

Peçolhe q̃ me mande, em havendo occa-
ſiaõ, os livros deque lhe fallei, e hum
par de oculos, por que os meus ſe quebra-
raõ e ja naõ poſſo ler de noite. A noſſa
ſobrinha Thereza aprendeo a eſcrever, e
diz q̃ a primeyra carta hade ſer para o
tio. Naõ ſe eſqueça della, nem de mim.

Deos g.de a VM. muytos annos, como de-
zejo. Remanſo, 20 de Mayo de 1768.

De VM. irmaã q̃ muyto lhe quer"""
SIGNATURE = "Joanna Maria da Sylveyra"  # only on the image: the tutorial transcribes it
NUMBERS = ("1r", "1v")
CATCHWORD = "razoens"
# Only the first lines are edited: the rest is left for the tutorial.
EDITIONS = {
    "Irmaõ": {"mod": "Irmão"},
    "Snr.": {"exp": "Senhor"},
    "coraçaõ": {"mod": "coração"},
    "VM.": {"exp": "Voſſa Mercê", "mod": "Vossa Mercê"},
    "pella": {"mod": "pela"},
    "náo": {"mod": "nau"},
    "q̃": {"exp": "que"},
    "che- gou": {"gra": "chegou"},
    "eſte": {"gra": "este"},
    "ella": {"mod": "ela"},
}
SIZE, MARGIN, TOP, LEADING = (1000, 1380), 105, 215, 70
INK = (58, 36, 20)
Box = tuple[int, int, int, int]


def _clouds(noise: np.random.Generator, cells: int) -> np.ndarray:
    coarse = noise.normal(size=(cells * SIZE[1] // SIZE[0], cells)).astype("float32")
    return np.asarray(Picture.fromarray(coarse).resize(SIZE, Picture.Resampling.BICUBIC))


def _paper(noise: np.random.Generator) -> Picture.Image:
    y, x = np.mgrid[: SIZE[1], : SIZE[0]]
    edge = np.minimum(np.minimum(x, SIZE[0] - x), np.minimum(y, SIZE[1] - y))
    age = 1.6 * _clouds(noise, 5) + _clouds(noise, 24) + 0.9 * _clouds(noise, 300)
    age += np.exp(-edge / 38) * (24 + 6 * _clouds(noise, 14))
    age += 9 * np.maximum(_clouds(noise, 45) - 2.2, 0)  # foxing
    age += 1.6 * np.exp(-np.abs(x % 125 - 62) / 2)  # the mould's chain lines
    for fold in (SIZE[1] // 3, 2 * SIZE[1] // 3):
        age += 8 * np.exp(-np.abs(y - fold - x / 300) / 2.5)
    colours = np.array([238, 225, 196]) - age[..., None] * np.array([1.0, 1.35, 1.9])
    return Picture.fromarray(colours.clip(0, 255).astype("uint8"))


def _write(lines: list[tuple[str, bool]], chance: random.Random) -> tuple[Picture.Image, list[Box]]:
    """The ink of a page and the box of each line. A line comes with whether it is set to the right."""
    font = ImageFont.truetype(RESOURCES / "fonts" / "JunicodeTwoBeta-Italic.otf", 52)
    ink = Picture.new("L", SIZE)
    pen, boxes, baseline = ImageDraw.Draw(ink), [], TOP - LEADING - 30
    for line, is_right in lines:
        if line:
            start = SIZE[0] - MARGIN - font.getlength(line) if is_right else MARGIN + chance.uniform(-4, 4)
            x, slope = start, chance.uniform(-0.007, 0.004)
            for word in line.split():
                y = baseline + slope * (x - start) + chance.uniform(-1, 1)
                pen.text((x, y), word, chance.randint(205, 255), font, "ls")
                x += font.getlength(word + " ") + chance.uniform(0, 3)
            boxes.append((round(start) - 14, baseline - 47, round(x) + 4, baseline + 19))
        baseline += LEADING if line else 30
    return ink.filter(ImageFilter.GaussianBlur(0.55)), boxes


def draw_pages(folder: Path) -> list[list[Box]]:
    chance, noise = random.Random(1768), np.random.default_rng(1768)
    first, second = ([(line, False) for line in page.split("\n")] for page in LETTER.split("\n@pag@\n"))
    second[-1:] = [(second[-1][0], True), ("", False), (SIGNATURE, True)]
    written = [
        _write([(NUMBERS[0], True), ("", False), *first, (CATCHWORD, True)], chance),
        _write([(NUMBERS[1], False), ("", False), *second], chance),
    ]
    for number, (ink, _boxes), (reverse, _others) in zip(NUMBERS, written, reversed(written), strict=True):
        showing_through = reverse.transpose(Picture.Transpose.FLIP_LEFT_RIGHT).filter(ImageFilter.GaussianBlur(2.5))
        page = _paper(noise)
        page.paste(INK, mask=ImageChops.lighter(ink, showing_through.point(lambda value: value * 0.07)))
        page.save(folder / f"carta-{number}.jpg", quality=72, optimize=True)
    return [written[0][1], written[1][1][:-1]]


def _find(text: Text, original: str) -> int:
    return next(index for index, token in enumerate(text.tokens) if token.original == original)


def _lay_out(document: Document, boxes: list[list[Box]]) -> None:
    text = document.texts[0]
    catchword = read_tokens(CATCHWORD, document.profile)[1][0]
    marked = catchword._replace(marks=(Mark("catchword", 0, len(CATCHWORD)),))
    document.apply(pages.add_to_margin(text, 0, "footer", [marked]))
    for page, number in enumerate(NUMBERS):
        document.apply(pages.set_page_number(text, page, "header", number))
    for page, on_page in enumerate(boxes):
        for line, (left, top, right, bottom) in zip(pages.lines_of_page(text, page), on_page, strict=True):
            document.apply(pages.set_zone(text, line, [(left, top), (right, top), (right, bottom), (left, bottom)]))


def _edit(document: Document) -> None:
    text, profile = document.texts[0], document.profile
    document.apply(junction.join(text, _find(text, "che-"), profile))
    for original, forms in EDITIONS.items():
        index = _find(text, original)
        for code, form in forms.items():
            document.apply(rewrite(text, {index: with_edition(text.tokens[index], code, form, profile)}))
    index = _find(text, "4$800")
    comment = Comment("Quatro mil e oitocentos réis: o cifrão separa os milhares.", "E-Dictor", title="Moeda")
    document.apply(rewrite(text, {index: text.tokens[index]._replace(comments=(comment,))}))
    token = text.tokens[index := _find(text, "De")]
    opens = tuple(block.having(t="closing") if block.kind == "paragraph" else block for block in token.opens)
    document.apply(rewrite(text, {index: token._replace(opens=opens)}))


def main() -> None:
    folder = RESOURCES / "example"
    folder.mkdir(exist_ok=True)
    source = (
        Field("Nota", "Carta inventada para servir de exemplo. As pessoas, a vila e as imagens são fictícias."),
        Field("Gênero", "Carta particular"),
        Field("Local", "Vila do Remanso"),
        Field("Data", "20 de maio de 1768"),
    )
    document = Document([structure(LETTER, tycho_profile())], tycho_profile(), [Group("Fonte", source)])
    text = document.texts[0]
    described = text.block.having(title="Carta a um irmão", author=SIGNATURE, year="1768")
    images = tuple(Image(str(folder / f"carta-{number}.jpg")) for number in NUMBERS)
    document.apply(set_field(text, "block", described) + set_field(text, "images", images))
    _lay_out(document, draw_pages(folder))
    _edit(document)
    save(document, folder / "carta.xml")


if __name__ == "__main__":
    main()
