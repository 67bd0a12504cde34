"""Guessing the structure of a transcription: paragraphs, sentences, tokens and breaks."""

import re
from sys import intern

from edictor.document.parts import Block, Comment
from edictor.document.profile import Profile
from edictor.document.spacing import breaks_at_end, read_gap, usual_gap
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.transcription.tokens import COMMENT, Tokeniser

SENTENCE = (Block("sentence"),)
PARAGRAPH = (Block("paragraph"), *SENTENCE)
SECTION = (Block("section"), *PARAGRAPH)
_CLOSERS = frozenset(")]}»”’")
_QUOTES = frozenset("\"'")
_DASHES = frozenset(("—", "–", "--"))
_EXPORT_HEADER = re.compile(r"\A(?:\|:\|.*\n)+\n*")


def structure(source: str, profile: Profile) -> Text:
    """A text of one section. `rendering.transcription` gives `source` back from it."""
    lead, tokens = read_tokens(_EXPORT_HEADER.sub("", source), profile)
    return Text(tokens, lead=lead)


def read_tokens(source: str, profile: Profile) -> tuple[str, list[Token]]:
    """What comes before the first token, and the tokens, each with its breaks, gap and the blocks that it opens."""
    lead, words, gaps, comments = cut(source, profile)
    tokens = []
    opens: tuple[Block, ...] = SECTION
    ended = False
    for at, (word, gap) in enumerate(zip(words, gaps, strict=True)):
        following = words[at + 1] if at + 1 < len(words) else None
        kinds, ends_paragraph = ([], False) if gap in (" ", "") else read_gap(gap)
        ends_paragraph = ends_paragraph and following is not None
        space = None if gap == usual_gap(word, following, kinds, ends_paragraph) else gap
        breaks = breaks_at_end(word, kinds) if kinds else ()
        tokens.append(Token(word, None, (), (), opens, breaks, space, comments=comments.get(at, ())))
        ended = not word.strip(".?!…") or (ended and not opens and (word in _CLOSERS or word in _QUOTES))
        if ends_paragraph:
            opens, ended = PARAGRAPH, False
        elif word == "." and at and words[at - 1].isdecimal() and tokens[at - 1].opened("paragraph"):
            opens, ended = (), False  # the number of an item: 1. Primeiro
        elif ended and following is not None and _starts_sentence(word, gap, words[at + 1 : at + 3]):
            opens, ended = SENTENCE, False
        else:
            opens = ()
    return lead, tokens


def _starts_sentence(word: str, gap: str, rest: list[str]) -> bool:
    following = rest[-1] if rest[0] in _DASHES else rest[0]  # Não? — disse ele
    if following in _CLOSERS or not following.strip(".?!…,;:") or (following in _QUOTES and not gap):
        return False
    # Scribes follow a full stop with a small letter; after any other ending, a small letter goes on.
    return word == "." or not following[0].islower()


def cut(source: str, profile: Profile) -> tuple[str, list[str], list[str], dict[int, tuple[Comment, ...]]]:
    """The lead, the words, the gap after each, and by word the comments written in 1.0's notation."""
    tokeniser = Tokeniser(profile)
    words, gaps = [""], [""]
    comments: dict[int, tuple[Comment, ...]] = {}
    start = 0
    for note in (*(COMMENT.finditer(source) if "@>comm:" in source else ()), None):
        for word, gap in tokeniser.split(source[start : note.start() if note else None]):
            if word:
                words.append(intern(word))  # words repeat, and searching compares them
                gaps.append(gap)
            else:
                gaps[-1] = gaps[-1].rstrip(" ") + gap
        if note:
            author, date, title, text = ["", "", "", *note.group()[7:-3].split(":", 3)][-4:]
            at = max(len(words) - 2, 0)
            comments[at] = (*comments.get(at, ()), Comment(text, author, date, title))
            start = note.end()
    return gaps[0], words[1:], gaps[1:], comments
