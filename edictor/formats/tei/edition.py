"""The text of any TEI edition, walked into a transcript."""

import re
from collections.abc import Callable, Collection

from edictor.document.pages import Margin
from edictor.document.parts import Block, Comment, Tag
from edictor.document.token import Token
from edictor.formats.imports.margins import Margins
from edictor.formats.imports.source import Source, name_of, text_of
from edictor.formats.imports.tokenising import tokens_of
from edictor.formats.imports.transcript import Transcript
from edictor.formats.tei import readings
from edictor.formats.tei.facsimile import Facsimile
from edictor.formats.tei.words import BREAKS, XML_LANG
from edictor.formats.xml import Element
from edictor.i18n import _

_SECTIONS = ("div", *(f"div{depth}" for depth in range(1, 8)), "front", "back", "body")
# Each with the subtype that it gets unless it has a type of its own.
_PARAGRAPHS = {
    **dict.fromkeys(("p", "ab", "lg", "sp", "item", "row", "u", "zone", "witness", "opener", "trailer"), ""),
    **dict.fromkeys(("head", "titlePart", "docTitle"), "title"),
    **{"dateline": "date", "salute": "salutation", "signed": "signature", "closer": "closing", "stage": "scene"},
    **dict.fromkeys(("speaker", "castItem"), "characters"),
    **dict.fromkeys(("byline", "docImprint", "docAuthor", "argument", "postscript", "figDesc", "addrLine"), ""),
    "epigraph": "citation",
}
_MARKS = {"unclear": "unclear", "damage": "unclear", "supplied": "supplied", "del": "deleted", "add": "added"}
_SELECTIVE = ("choice", "app", "note")
_SILENT = ("text", "sourceDoc", "orig", "abbr", "sic", "expan", "lem", "rdg", "hi", "foreign", "list", "c")
_RENDITIONS = {
    **dict.fromkeys(("b", "bold"), ("format", "b")),
    **dict.fromkeys(("i", "it", "italic", "italics"), ("format", "i")),
    **dict.fromkeys(("u", "uu", "ul", "underline", "underlined"), ("format", "u")),
    **dict.fromkeys(("sup", "super", "superscript"), ("mark", "superscript")),
    **dict.fromkeys(("strikethrough", "line-through"), ("mark", "deleted")),
}


class EditionReader:
    def __init__(self, source: Source, facsimile: Facsimile, work: Element) -> None:
        self.body, self.margins = Transcript(), Margins()
        self._out = self.body
        self._source, self._facsimile = source, facsimile
        self._levels = frozenset(level.code for level in source.profile.levels)
        self._witness = next((wit[0] for each in work.iter("{*}rdg") if (wit := each.get("wit", "").split())), "")
        around = (work, *work.iterchildren("{*}body"), *work.iterancestors(), *work.iterfind("{*}body/{*}div"))
        self._language = next((each.get(XML_LANG) for each in around if each.get(XML_LANG)), "")
        self._in_choice = False
        self._page_start = self._count = 0
        self._numbered = -1
        self._steps: dict[str, Callable[[Element], None]] = {
            **dict.fromkeys((*_SECTIONS, *_PARAGRAPHS, "s"), self._block),
            **dict.fromkeys(BREAKS, self._break),
            **dict.fromkeys(("l", "line", "surface"), self._line),
            **dict.fromkeys(("w", "pc", "tok"), self._word),
            **dict.fromkeys(("am", "ex"), self._abbreviation_sign),
            **dict.fromkeys(("note", "witDetail"), self._note),
            **dict.fromkeys(("group", "graphic", "fs"), self._skip),
            **dict.fromkeys(("cell", "space", "label"), self._spaced),
            "choice": self._choice,
            "app": self._apparatus,
            "subst": self._substitution,
            "gap": self._gap,
            "fw": self._forme_work,
        }
        self._add(work)

    def _add(self, element: Element) -> None:
        name, out = name_of(element), self._out
        if not name:
            return
        start = out.at
        self._count += 1
        if self._count % 2000 == 0:
            self._source.progress(0)
        taken = len(out.taken)
        self._steps.get(name, self._inline)(element)
        if name in _SELECTIVE and not self._in_choice:
            self._keep_the_rest(element, "".join(out.taken[taken:]))
        if name in _MARKS:
            is_lost = name == "unclear" and element.get("reason") == "illegible" and text_of(element) in ("…", "...")
            out.cover(start, "mark", "illegible" if is_lost else _MARKS[name])
        if element.attrib:
            for word in self._renditions(element) if name != "del" else ():
                out.cover(start, *_RENDITIONS[word])
            if (language := element.get(XML_LANG)) and language != self._language:
                out.cover(start, "language", language)

    def _keep_the_rest(self, element: Element, taken: str) -> None:
        """Editions nest these elements in more ways than can be foreseen, and no text may vanish."""
        whole = set(taken.split())
        words = (word for piece in element.itertext("{*}*") for word in str(piece).split())
        if rest := [word for word in words if word not in whole and word not in taken]:
            self._out.comment(Comment(" ".join(rest), title=name_of(element)))
            self._source.note(
                _("text in <{name}> that has no place here became a comment.", name=name_of(element)), element
            )

    @staticmethod
    def _renditions(element: Element) -> list[str]:
        said = " ".join(element.get(name, "") for name in ("rend", "rendition", "style")).lower()
        return [word for word in re.findall("[a-z-]+", said) if word in _RENDITIONS]

    def _content(self, element: Element, without: Collection[Element] = ()) -> None:
        self._out.flow(element.text)
        for child in element:
            if child not in without:
                self._add(child)
            self._out.flow(child.tail)

    def _inline(self, element: Element) -> None:
        name, start = name_of(element), self._out.at
        self._content(element)
        if name == "emph" or (name == "hi" and not element.attrib):
            self._out.cover(start, "format", "i")
        elif name == "hi" and not self._renditions(element):
            self._source.note(_("a highlighting other than bold, italic, underline or superscript was lost."), element)
        elif name not in _SILENT and name not in _MARKS:
            if text_of(element):
                self._source.note(_("the element <{name}> has no equal here; its text was kept.", name=name), element)
            else:
                self._skip(element)

    def _skip(self, element: Element) -> None:
        if name_of(element) != "group" and name_of(element.getparent()) != "surface":  # type: ignore[arg-type]
            self._source.note(_("<{name}> was left out.", name=name_of(element)), element)

    def _spaced(self, element: Element) -> None:
        self._out.flow(" ")
        self._content(element)
        self._out.flow(" ")

    def _block(self, element: Element) -> None:
        name, out, start = name_of(element), self._out, self._out.at
        block = Block("section" if name in _SECTIONS else "sentence" if name == "s" else "paragraph")
        usual = _PARAGRAPHS.get(name, name if name in ("front", "back") else "")
        subtype = usual or element.get("type", "").lower().replace(" ", "-")
        out.begin(block.having(t=subtype, ref=element.get("n", "")))
        self._content(element)
        if name == "s":
            out.cover(start, "sentence")
        out.begin(block)

    def _break(self, element: Element) -> None:
        kind = BREAKS[name_of(element)]
        if kind == "page" and self._out is self.body:
            self._page(element)
            return
        self._out.add_break(kind, in_word=element.get("break") == "no")
        if kind == "line":
            self._out.begin_line(element.get("n", ""), self._facsimile.zone(element))

    def _page(self, element: Element) -> None:
        if not self.body.at and (self.margins.images or self.margins.has_number(0)):
            self._source.note(_("a blank page before the first text was left out, with its image."), element)
        self.body.add_break("page", in_word=element.get("break") == "no")
        self._page_start = self.body.at
        if (image := self._facsimile.image(element)).path:
            self.margins.images[self.body.page] = image
        if number := element.get("n", "").strip():
            self.margins.set_number(self.body.page, Token(number))

    def _line(self, element: Element) -> None:
        if name_of(element) == "surface":
            self._page(element)
        else:
            self._out.add_break("line")
            self._out.begin_line(element.get("n", ""), self._facsimile.zone(element))
        self._content(element)
        self._out.add_break("line")

    def _word(self, word: Element) -> None:
        """Also TEITOK's `tok`, with its forms in attributes and its segments in `dtok`."""
        out, start = self._out, self._out.at
        if word.get("force") == "weak":  # a hyphen that parts no words
            self._content(word)
            return
        segments = [each for each in word.iterchildren("{*}w", "{*}dtok") if not text_of(each)]
        tags = tuple(map(_tag, segments or [word]))
        forms = {"seg": " ".join(each.get("norm") or each.get("form", "") for each in segments).strip()}
        forms |= {"exp": word.get("fform", ""), "mod": word.get("norm") or word.get("nform", "")}
        self._content(word, without=segments)
        if segments or word.find("{*}w") is None:
            out.cover(start, "word", tags=tags if any(map(any, tags)) else ())
        for level, form in forms.items():
            if form and out.at > start:
                out.cover(start, "edition", forms["seg"] or form, level)
        if word.get("join") not in ("right", "both") and _touches_next_word(word):
            out.flow(" ")

    def _choice(self, choice: Element) -> None:
        out, start, was_in_choice = self._out, self._out.at, self._in_choice
        originals = readings.originals_of(choice)
        is_missing = out.at_word_start and not any(readings.reading_at(each, "") for each in originals)
        self._in_choice = True
        for child in originals:
            self._add(child)
        self._in_choice = was_in_choice
        if is_missing:
            out.flow(readings.reading_at(choice, "mod"))
            out.cover(start, "mark", "supplied")
        elif not was_in_choice:
            self._editions(choice, originals, start)

    def _editions(self, choice: Element, originals: list[Element], start: int) -> None:
        forms: dict[str, str] = {}
        for child in choice.iterchildren("{*}*"):
            level = readings.level_of(child, self._levels)
            if child in originals:
                continue
            if level and level not in forms:
                forms[level] = readings.reading_at(child, readings.level_of(child))
                for note in child.iter("{*}note"):
                    self._note(note)
                for struck in child.iter("{*}del"):
                    self._other_reading(struck)
            else:
                self._other_reading(child)
        if choice.find(".//{*}choice") is not None or choice.find("{*}orig//{*}ex") is not None:
            below = readings.reading_at(choice, "")
            for level in readings.LEVELS.values():
                if (form := readings.reading_at(choice, level)) != below:
                    forms[level] = below = form
        for level, form in forms.items():
            self._out.cover(start, "edition", form, level)

    def _other_reading(self, element: Element) -> None:
        witnesses = element.get("wit", "").replace("#", "")
        form, expanded = readings.reading_at(element, ""), readings.reading_at(element, "exp")
        text = form if expanded in (form, "") else f"{form} ({expanded})"
        title = _("Reading of {witnesses}", witnesses=witnesses) if witnesses else _("Other reading")
        self._out.comment(Comment(text or _("(omitted)"), title=title))

    def _abbreviation_sign(self, element: Element) -> None:
        out, start = self._out, self._out.at
        if name_of(element) == "am":
            self._content(element)
            if not self._in_choice and out.at > start:
                out.cover(start, "edition", "", "exp")
        elif out.at_word_start and not self._in_choice:  # there is no original to hang the expansion on
            self._content(element)
            out.cover(start, "mark", "supplied")
        elif not self._in_choice:
            out.cover(start, "edition", text_of(element), "exp")

    def _apparatus(self, apparatus: Element) -> None:
        if found := readings.readings_of(apparatus):
            taken = readings.base_reading(found, self._witness)
            self._add(taken)
            for other in found:
                if other is not taken:
                    self._other_reading(other)
            if len(found) > 1:
                self._source.note(_("of an apparatus, one reading was taken; the others became comments."), apparatus)
        for child in apparatus.iterchildren("{*}note", "{*}witDetail", "{*}wit"):
            self._note(child)

    def _substitution(self, element: Element) -> None:
        is_whole_word = self._out.at_word_start and not (element.tail or "")[:1].isalnum()
        self._out.flow((element.text or "").strip())
        for position, child in enumerate(element):
            self._out.flow(" " if position and is_whole_word else "")
            self._add(child)
            self._out.flow((child.tail or "").strip())

    def _gap(self, gap: Element) -> None:
        out, start = self._out, self._out.at
        if gap.get("unit") not in ("page", "pages") and gap.get("reason") not in ("empty", "editorial", "sampling"):
            out.write("…")
            out.cover(start, "mark", "illegible")
        said = (*(gap.get(name, "") for name in ("reason", "quantity", "extent", "unit")), text_of(gap))
        if any(said):
            out.comment(Comment(" ".join(filter(None, said)), title=_("Gap")))

    def _note(self, note: Element) -> None:
        if text := readings.reading_at(note, ""):
            if (edited := readings.reading_at(note, "mod")) != text:
                text += "\n\n" + _("Edited: {text}", text=edited)
            author = (note.get("resp") or note.get("hand", "")).replace("#", "")
            self._out.comment(Comment(text, author, title=note.get("type") or note.get("place", "")))

    def _forme_work(self, element: Element) -> None:
        if self._out is not self.body:
            self._spaced(element)
            return
        said = f"{element.get('type', '')} {element.get('place', '')}".lower()
        is_at_top = self.body.at == self._page_start or re.search("head|top", said)
        margin: Margin = "header" if is_at_top and not re.search("foot|bot|catch|sig", said) else "footer"
        is_number = bool(re.search("pagenum|page-?n|pagin|folio", said)) and self._numbered != self.body.page
        self._out = transcript = Transcript()
        self._content(element)
        self._out = self.body
        if is_number or "catch" in said:
            transcript.cover(0, *(("word", "") if is_number else ("mark", "catchword")))
        tokens = tokens_of(transcript, self._source.profile)
        if not tokens:
            for _at, comment in transcript.comments:
                self.body.comment(comment)
        elif is_number:
            self._numbered = self.body.page  # it replaces the `n` of the page's `pb`, but not another `fw`
            self.margins.set_number(self.body.page, tokens[0], margin)
        else:
            self.margins.add(self.body.page, margin, tokens)


def _tag(word: Element) -> Tag:
    value = word.get("pos") or word.get("ana", "").lstrip("#")
    return Tag(value or word.get("mfs", ""), lemma=word.get("lemma", ""), features=word.get("msd", ""))


def _touches_next_word(word: Element) -> bool:
    """Programs that write <w><w> with nothing between mean two words; before <pc> they mean no space."""
    following = word.getnext()
    if word.tail or following is None or name_of(following) != "w" or following.get("join") in ("left", "both"):
        return False
    return name_of(word) == "w" and name_of(word.getparent()) != "w"  # type: ignore[arg-type]
