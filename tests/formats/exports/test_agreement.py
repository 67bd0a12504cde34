"""Whatever was edited, deleted or joined, each format holds every letter of the level, in order."""

import re

import conllu
from hypothesis import given
from hypothesis import strategies as st

from edictor.document.parts import Break
from edictor.formats.exports.html_text import MarkedUpText
from edictor.formats.exports.options import LAYOUTS, ExportOptions
from edictor.formats.exports.typesetting import typeset
from edictor.progress import silent
from tests.formats.exports.samples import Sample

GAPS = st.sampled_from([" ", " ", "\n", "\n\n", ". ", ", ", " (", "\n@pag@\n", "\n@pag@\n@pag@\n\n"])
CHANGES = st.sampled_from(["keep", "edit", "delete", "segment", "join", "break", "page"])


@st.composite
def samples(draw):
    steps = draw(st.lists(st.tuples(GAPS, CHANGES), min_size=1, max_size=8))
    sample = Sample("".join(f"pal{at}{gap}" for at, (gap, _change) in enumerate(steps)) + "fim")
    for at, (_gap, change) in reversed(list(enumerate(steps))):
        word = f"pal{at}"
        if change == "join":
            sample.join(word)
        elif change in ("break", "page"):
            inner = Break("line" if change == "break" else "page", 2)
            sample.change(word, lambda token, inner=inner: token._replace(breaks=(inner, *token.breaks)))
        elif change != "keep":
            sample.edit(word, mod={"edit": "nova", "delete": "_", "segment": "de o"}[change])
    return sample


@given(samples(), st.sampled_from(["orig", "mod"]), st.sampled_from(list(LAYOUTS)))
def test_every_format_has_the_same_letters(sample, code, layout):
    level, text = sample.profile.level(code), sample.text
    options = ExportOptions(level=code, layout=layout)
    paged = sample.export(level=code, layout=layout, pages=True)
    page = MarkedUpText(text, sample.profile, options, [level], 0, [], silent)
    sentences = conllu.parse(sample.export("conllu", level=code))
    readings = (
        sample.export(level=code, layout=layout),
        paged.replace("@pag@", ""),
        sample.export("tagged", level=code),
        "".join(word["form"] for sentence in sentences for word in sentence if isinstance(word["id"], int)),
        "".join(span.text for paragraph in typeset(sample.document, options, silent) for span in paragraph.spans),
        re.sub("<[^>]*>", "", "".join(map(page.body, range(len(text.page_starts))))),
    )
    letters = "".join("".join(token.form_at(level) for token in text.tokens).split())
    assert ["".join(reading.split()) for reading in readings] == [letters] * len(readings)
    assert paged.count("@pag@") == len(text.page_starts) - 1
