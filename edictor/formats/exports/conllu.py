"""CoNLL-U, the format of the Universal Dependencies treebanks."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from edictor.document.document import Document
from edictor.document.parts import Tag
from edictor.document.profile import ORIGINAL
from edictor.document.spacing import is_spaced
from edictor.document.tagsets import format_features, is_universal, parse_features, tag_parts, to_universal
from edictor.document.text import Text
from edictor.document.token import canonical
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.segments import Segmented, sentence_id, tagged_sentences
from edictor.formats.exports.wording import shares
from edictor.progress import Progress

_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p"})
_BLANK = re.compile(r"\s")
_INVENTED = "Unattached=Yes"


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    level = options.level_in(document)
    lines = []
    uses: dict[str, int] = {}
    for text, share in shares(options.texts_in(document), progress):
        name = "-".join(f"{options.name} {text.block.id if len(document.texts) > 1 else ''}".split())
        section = paragraph = None
        for sentence, tokens in tagged_sentences(text, document.profile, level, options.confirmed_only, share):
            reference = " ".join(sentence.section.get("ref").split())  # what an imported treebank called it
            if section is None or (reference and section is not sentence.section):
                lines.append(f"# newdoc id = {reference or name}" if reference or name else "# newdoc")
            section = sentence.section
            if paragraph != (paragraph := text.start_of("paragraph", sentence.indices[0])):
                lines.append("# newpar")
            label = sentence_id(options.name, text, sentence)
            uses[label] = uses.get(label, 0) + 1
            lines.append(f"# sent_id = {label}" + (f"-{uses[label]}" if uses[label] > 1 else ""))
            surface, *rows = _sentence(text, tokens)
            lines += (surface, *(f"# {remark}" for remark in sentence.block.get("remarks").splitlines()), *rows)
            lines.append("")
    return "".join(line + "\n" for line in lines).encode(errors="replace")


def _sentence(text: Text, tokens: Sequence[Segmented]) -> Iterator[str]:
    links = _tree([tag for token in tokens for _form, tag in token.words])
    rows: list[str] = []
    surface: list[str] = []
    number = 0
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        original = canonical(token.token.form_at(ORIGINAL))
        form = token.words[0][0] if len(token.words) == 1 else "".join(original.split()) or "_"
        spaced = following is None or _is_spaced(text, token.at, following.at)
        misc = [] if original == form and len(token.words) == 1 else ["Orig=" + _escaped(original)]
        misc += [] if spaced else ["SpaceAfter=No"]
        surface.append(form + " " * spaced)
        if len(token.words) > 1:
            rows.append(f"{number + 1}-{number + len(token.words)}\t{form}" + "\t_" * 7 + "\t" + "|".join(misc))
            misc = []
        for word, tag in token.words:
            head, relation, invented = links[number] if links else ("_", "_", False)
            number += 1
            imported = {name: " ".join(value.split()) for name, value in tag.kept.attributes}
            notes = "|".join(filter(None, (imported.get("misc"), *misc, _INVENTED * invented))) or "_"
            morphology = _morphology(word, tag.value, tag.features, tag.lemma, imported.get("xpos", ""))
            rows.append(f"{number}\t{word}\t{morphology}\t{head}\t{relation}\t_\t{notes}")
    yield "# text = " + "".join(surface).rstrip()
    yield from rows


def _is_spaced(text: Text, left: int, right: int) -> bool:
    """Across a deleted token, the gap next to the word that follows decides, unless that would glue two words."""
    before = text.neighbour(right, -1)
    if before is None or is_spaced(text.tokens[before], text.tokens[right]):
        return True
    return before != left and text.tokens[right].original[:1].isalnum()


def _escaped(value: str) -> str:
    return _BLANK.sub(r"\\s", value.translate(_ESCAPES))


@lru_cache(maxsize=1 << 16)
def _morphology(word: str, tag: str, features: str, lemma: str, xpos: str) -> str:
    """LEMMA, UPOS, XPOS and FEATS. A compound tag is whole in XPOS; the other two go by its first part."""
    universal = to_universal(tag_parts(tag)[0], word) if tag else None
    if universal is not None and is_universal(tag) and "|" in tag:
        tag = "+".join(part.partition("|")[0] for part in tag_parts(tag))
    values = parse_features("".join(features.split("+")[0].split()) or (universal.features if universal else ""))
    upos = universal.upos if universal else "X" if tag else ""
    fields = (" ".join(lemma.split()), upos, "_".join((xpos or tag).split()), format_features(values))
    return "\t".join(field or "_" for field in fields)


def _tree(tags: Sequence[Tag]) -> list[tuple[str, str, bool]]:
    """Each word's head and relation, and whether they were invented. Empty for a sentence that was never parsed.

    The format needs one tree, so spare roots, unattached words and cycles are hung from the root.
    """
    numbers = {tag.node: number for number, tag in enumerate(tags, 1) if tag.node} | {0: 0}
    heads = {number: numbers[tag.head] for number, tag in enumerate(tags, 1) if tag.head in numbers}
    if not heads:
        return []
    visited: dict[int, int] = {}
    for start in range(1, len(tags) + 1):
        at = start
        while at in heads and at not in visited:
            visited[at], at = start, heads[at]
        if visited.get(at) == start:
            del heads[at]
    governors = set(heads.values())
    tops = (number for number in range(1, len(tags) + 1) if not heads.get(number))
    root = max(tops, key=lambda number: (number in heads, number in governors))
    links = []
    for number, tag in enumerate(tags, 1):
        if number == root:
            links.append(("0", "root", number not in heads))
        elif heads.get(number):
            relation = "_".join(tag.relation.split())
            links.append((str(heads[number]), "dep" if relation in ("", "root") else relation, False))
        else:
            is_punctuation = (found := to_universal(tag.value)) is not None and found.upos == "PUNCT"
            links.append((str(root), "punct" if is_punctuation else "dep", True))
    return links
