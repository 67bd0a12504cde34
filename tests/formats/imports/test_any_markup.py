"""Whatever way the elements of an edition nest, no word vanishes, and the result saves."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.formats import native

TEI = "div p s l head w pc choice orig reg abbr expan ex am sic corr del add subst app rdg lem note fw name supplied"
TEI_EMPTY = ["<lb/>", '<lb n="5" break="no"/>', '<pb n="2"/>', '<pb break="no"/>', "<cb/>", "<gap/>"]
OLD = "p s sec ed_mark or ed ad comment text_el i"
ENVELOPES = {
    "tei": ("<TEI><text><body>Em {}</body></text></TEI>", TEI, TEI_EMPTY),
    "tycho2007": ("<document><head/><body>Em {}</body></document>", OLD, ['<sec t="pag"/>']),
}


def markup(names, empty):
    def wrapped(children):
        return st.tuples(st.sampled_from(names.split()), st.lists(children, max_size=4).map("".join)).map(
            lambda pair: f"<{pair[0]}>{pair[1]}</{pair[0]}>"
        )

    leaves = st.sampled_from(["WORD", "WORD", "WORD", " ", ". ", "-", *empty])
    return st.lists(st.recursive(leaves, wrapped, max_leaves=12), max_size=4).map("".join)


@pytest.mark.parametrize("kind", ENVELOPES)
@given(data=st.data())
def test_no_word_vanishes(read, tmp_path, kind, data):
    envelope, names, empty = ENVELOPES[kind]
    numbers = iter(range(100, 999))
    body = re.sub("WORD", lambda _found: f"x{next(numbers)}", data.draw(markup(names, empty)))
    imported = read(envelope.format(body))
    saved = b"".join(native.write_native(imported.document, tmp_path / "saved"))
    tokens = imported.document.texts[0].tokens
    kept = repr((tokens, imported.document.texts[0].block))
    assert [word for word in re.findall(r"x\d+", body) if word not in kept] == []
    back = native.read_native(saved, tmp_path / "saved").texts[0].tokens
    assert [(each.original, each.opens, each.editions) for each in back] == [
        (each.original, each.opens, each.editions) for each in tokens
    ]
