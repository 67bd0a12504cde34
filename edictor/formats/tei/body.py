"""Writing one text as TEI: its surfaces, and its blocks, words and milestones."""

import re
from collections import deque
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path
from urllib.parse import quote as quote_link

from lxml import etree

from edictor.document.outline import Node, outline
from edictor.document.pages import page_number
from edictor.document.parts import Block, Break, Zone
from edictor.document.profile import Profile
from edictor.document.spacing import gap_between
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.formats.native import values
from edictor.formats.tei import residue, words
from edictor.formats.tei.exported import Start, TokenReader, implied_space, read_block
from edictor.formats.tei.words import MILESTONES, attributes, writable

_BLOCK_ID = re.compile(r"(?:text|sc|sce|te|p|s|bk)_[0-9]+")
_WORD_ID = re.compile(r"w[0-9]+")
_FORME_WORK = {"header": "header", "footer": "footer", "number": "pageNum"}
Word = tuple[str, str, residue.Features]  # attributes, content, residue


class TextWriter:
    def __init__(self, text: Text, position: int, profile: Profile, used_ids: set[str]) -> None:
        self._text, self._position, self._profile, self._used_ids = text, position, profile, used_ids
        self._root, self._furniture = outline(text)
        self._zone_ids = {
            (index, zone): f"zone{position}.{index}.{at}"
            for index, token in enumerate(text.tokens)
            for at, zone in enumerate(token.zones)
            if len(zone.points) > 2  # the schema asks for three
        }
        last_with_zone = max((text.page_of(index) for index, _zone in self._zone_ids), default=-1)
        self._surfaces = max(len(text.images), last_with_zone + 1)
        self._page = 0
        self._announced: set[int] = set()  # the tokens whose line's zone an `lb` already points to
        self._common_word: Callable[[Token], Word] = lru_cache(maxsize=50_000)(lambda token: self._checked(token, -1))

    def facsimile(self, path: Path) -> Iterator[str]:
        zones: dict[int, list[str]] = {}
        for (index, zone), name in self._zone_ids.items():
            # The later part of a word that holds a page break is on the later page.
            turned = sum(each.kind == "page" and each.offset <= zone.offset for each in self._text.tokens[index].breaks)
            page = min(self._text.page_of(index) + turned, self._surfaces - 1)
            points = " ".join(f"{x},{y}" for x, y in zone.points)
            zones.setdefault(page, []).append(f'\n      <zone xml:id="{name}" points="{points}"/>')
        for page in range(self._surfaces):
            yield "" if page else f'\n  <facsimile n="{self._position}">'
            yield f'\n    <surface xml:id="page{self._position}.{page + 1}">'
            if image := self._text.image_of(page):
                link = quote_link(values.write_link(image.path, path), errors="surrogateescape")
                frame = f"#page={image.frame + 1}" if image.frame else ""
                yield f'\n      <graphic url="{link}{frame}"/>'
            yield from zones.get(page, ())
            yield "\n    </surface>" + "\n  </facsimile>" * (page + 1 == self._surfaces)

    def pieces(self) -> Iterator[str]:
        start = residue.markup(residue.differences(Start(self._text.lead), Start()), "edictor-start")
        yield f"\n  {self._opening(self._text.block, False, False)[1]}{start}\n  <body>"
        if self._surfaces or len(self._text.page_starts) > 1:
            yield f'\n  <pb type="first"{self._page_attributes()}/>'
        for section in self._root.children:
            assert isinstance(section, Node)
            yield from self._block(section, "\n  ", False)
        yield "<div/>" * (not self._root.children) + "\n  </body>\n  </text>"

    def _claimed(self, identifier: str | None, pattern: re.Pattern[str]) -> str:
        """The id, if it can be an xml:id. Files of 1.0 may lack or repeat them."""
        if not identifier or identifier in self._used_ids or not pattern.fullmatch(identifier):
            return ""
        self._used_ids.add(identifier)
        return identifier

    def _opening(self, block: Block, in_margin: bool, is_anchored: bool) -> tuple[str, str]:
        """The element's name, and its start tag with its notes and residue."""
        said = words.properties("" if block.kind == "text" else block.subtype, block.language, block.formats)
        if block.kind in _FORME_WORK:
            name, said = "fw", f' type="{_FORME_WORK[block.kind]}"{said}'
        elif in_margin:  # which takes neither `p` nor, inside a sentence, `s`
            name, said = "seg", f' type="{block.kind}"' + re.sub("^ type=", " subtype=", said)
        else:
            typed = "ab" if said.startswith(" type=") else "p"
            name = {"text": "text", "section": "div", "sentence": "s"}.get(block.kind, typed)
        said = attributes(xml_id=self._claimed(block.id, _BLOCK_ID), n=block.get("ref")) + said
        xml = writable(f"<{name}{said}>" + "".join(map(words.comment_markup, block.comments)))
        carried = read_block(etree.fromstring(f"{xml}</{name}>"), block.kind, is_anchored)
        return name, xml + residue.markup(residue.differences(block, carried))

    def _block(self, node: Node, margin: str, in_margin: bool, is_anchored: bool = False) -> Iterator[str]:
        in_margin = in_margin or node.block.kind in _FORME_WORK
        name, opening = self._opening(node.block, in_margin, is_anchored)
        yield margin + opening
        for child in node.children:
            yield from self._block(child, margin + "  ", in_margin) if isinstance(child, Node) else self._token(child)
        yield f"</{name}>"

    def _page_attributes(self) -> str:
        has_page = self._page < len(self._text.page_starts)
        number = page_number(self._text, self._page) if has_page else None
        link = f"#page{self._position}.{self._page + 1}" if self._page < self._surfaces else ""
        return writable(attributes(n="" if number is None else self._text.tokens[number].original, facs=link))

    def _zone_link(self, index: int | None, *offsets: int) -> str:
        zones: tuple[Zone, ...] = () if index is None else self._text.tokens[index].zones
        names = (self._zone_ids.get((index or 0, zone)) for zone in zones if zone.offset in offsets)
        return next((f' facs="#{name}"' for name in names if name), "")

    def _milestone(self, each: Break, others: str) -> str:
        if each.kind == "page":
            self._page += 1
            others += self._page_attributes()
        return f"<{MILESTONES[each.kind]}{attributes(xml_id=self._claimed(each.id, _BLOCK_ID))}{others}/>"

    def _checked(self, token: Token, index: int, trailing: list[str] | None = None) -> Word:
        """Writes the word, reads it back, and keeps as residue what did not come back. Fills in `trailing`."""
        inner: dict[int, str] = {}
        for each in token.inner_breaks:
            link = self._zone_link(index, each.offset, each.offset + 1) if each.kind == "line" else ""
            inner[each.offset] = inner.get(each.offset, "") + self._milestone(each, ' break="no"' + link)
        if trailing is not None:
            trailing += (self._milestone(each, "") for each in token.trailing_breaks)
        said, content = words.word_markup(token, self._profile, inner)
        first = f'<lb type="first"{self._zone_link(index, 0)}/>' if token.zones else ""
        reader = TokenReader({f"#{self._zone_ids.get((index, zone))}": zone.points for zone in token.zones})
        reader.add_children(etree.fromstring(f"<s>{first}<w{said}>{content}</w>{''.join(trailing or ())}</s>"), "body")
        return said, content, tuple(residue.differences(token, reader.tokens[0]))

    def _word(self, token: Token) -> Word:
        """The machine's confidence seldom repeats, so it is added to the cached markup of the rest."""
        tag = token.tag(0)
        if len(token.tags) != 1 or not tag.value or tag.confidence is None or not 0 <= tag.confidence <= 1:
            return self._common_word(token)
        plain = token._replace(tags=(tag._replace(confidence=None, alternatives=()),))
        said, content, features = self._common_word(plain)
        features += tuple(residue.differences(tag.alternatives, (), "tags.0.alternatives"))
        return said + words.authorship(tag.confidence), content, features

    def _token(self, index: int) -> Iterator[str]:
        token, after = self._text.tokens[index], self._text.neighbour(index, 1)
        following = None if after is None else self._text.tokens[after]
        bare = Token(token.original, None, token.editions, token.tags, (), token.breaks, None, "body", *token[8:])
        trailing: list[str] = []
        is_common = not token.breaks and not token.zones
        said, content, features = self._word(bare) if is_common else self._checked(bare, index, trailing)
        is_joined = following is not None and not gap_between(token, following)
        identifier = self._claimed(f"w{token.id}", _WORD_ID)
        features += tuple(residue.differences(token.id, identifier[1:] or None, "id"))
        features += tuple(residue.differences(token.space, implied_space(token, following, is_joined), "space"))
        content += residue.markup(features)
        is_punctuation = not any(map(str.isalnum, token.original)) and "<" not in content and token.original.strip()
        name = "pc" if is_punctuation else "w"
        if token.zones and index not in self._announced and (link := self._zone_link(index, 0)):
            yield f'<lb type="first"{link}/>'
        yield f"<{name}{attributes(xml_id=identifier, join='right' * is_joined)}{said}>{content}</{name}>"
        if trailing and trailing[-1].startswith("<lb") and after is not None and (link := self._zone_link(after, 0)):
            trailing[-1] = f"{trailing[-1][:-2]}{link}/>"
            self._announced.add(after)
        if token.breaks:
            yield from self._after(token, index, trailing)
        if not is_joined and not trailing and following is not None and not following.opens:
            yield " "

    def _after(self, token: Token, index: int, trailing: list[str]) -> Iterator[str]:
        """A word's last breaks, with each footer before its `pb` and each header after it."""
        waiting = deque(trailing)
        turned = sum(each.kind == "page" for each in token.inner_breaks)
        for node in self._furniture.get(index, ()):
            while waiting and turned < (node.block.anchor or 0) + (node.block.kind == "header"):
                turned += waiting[0].startswith("<pb")
                yield "\n      " + waiting.popleft()
            yield from self._block(node, "\n      ", True, True)
        yield from ("\n      " + milestone for milestone in waiting)
