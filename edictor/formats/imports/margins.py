"""What lies around the body of each page: its image, number, header and footer."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from edictor.document.pages import Margin
from edictor.document.parts import Block, Image
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.transcription.structuring import SECTION


class Margins:
    def __init__(self) -> None:
        self.images: dict[int, Image] = {}
        self._paragraphs: dict[tuple[int, Margin], list[Token]] = defaultdict(list)
        self._numbers: dict[int, tuple[Margin, Token]] = {}

    def set_number(self, page: int, number: Token, margin: Margin = "header") -> None:
        self._numbers[page] = margin, number._replace(opens=(Block("number", (("t", "pgn"),)),), breaks=(), space=None)

    def has_number(self, page: int) -> bool:
        return page in self._numbers

    def add(self, page: int, margin: Margin, tokens: Iterable[Token]) -> None:
        for token in tokens:
            lines = tuple(each._replace(kind="line") for each in token.breaks)  # a margin has no pages of its own
            self._paragraphs[page, margin].append(token._replace(opens=token.opens[-2:], breaks=lines))

    def around(self, body: Iterable[Token], block: Block | None = None) -> Text:
        """The text, with each header and footer where a reader meets it."""
        tokens, page = list(self._margin(0, "header", None)), 0
        first = len(tokens)
        for token in body:
            tokens.append(token)
            for anchor in range(token.page_breaks if token.breaks else 0):
                tokens += self._margin(page, "footer", anchor)
                page += 1
                tokens += self._margin(page, "header", anchor)
        tokens += self._margin(page, "footer", None)
        if tokens and not tokens[0].opened("section"):
            section = SECTION[0]
            if 0 < first < len(tokens) and tokens[first].place == "body":
                section, tokens[first] = tokens[first].opens[0], tokens[first]._replace(opens=tokens[first].opens[1:])
            tokens[0] = tokens[0]._replace(opens=(section, *tokens[0].opens))
        images = (self.images.get(page, Image()) for page in range(max(self.images, default=-1) + 1))
        return Text(tokens, block, images)

    def _margin(self, page: int, margin: Margin, anchor: int | None) -> Iterator[Token]:
        tokens = self._paragraphs.get((page, margin), [])
        if page in self._numbers and self._numbers[page][0] == margin:
            number = self._numbers[page][1]
            tokens = [number, *tokens] if margin == "header" else [*tokens, number]
        for at, token in enumerate(tokens):
            opens = token.opens if at else (Block(margin, (("t", margin),), anchor=anchor), *token.opens)
            yield token._replace(opens=opens, place=margin)
