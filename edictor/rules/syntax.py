"""The syntax of patterns: `DET<token:[Aa]> [ADV]? [NOUN<number:P>|ADJ<number:P>]`."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from edictor.document.tagsets import is_tycho, is_universal
from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.rules.conditions import ANY_WORD, END, START, Condition, Either, Every, Expression, Has, Not
from edictor.rules.patterns import Choice, Pattern, Repeat, Series, weight
from edictor.rules.scanner import Scanner
from edictor.rules.words import ATTRIBUTES, CATEGORIES, FEATURE_VALUES, TYPE_LETTERS

MAX_WEIGHT = 400
_MAX_DEPTH = 12
# `P+D-F`, `VB-R!CL` and `PRO$` are tags, but the `+` of `ADJ+` is a repeat.
_TAG = re.compile(r"[^\W\d](?:\w|\$|[-+!](?=\w))*|[.,(]")
_REPEAT = re.compile(r"[?*+]|\{(\d{1,4})(,(\d{0,4}))?\}")
_REPEATS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_LONE_MARK = re.compile(r"[^\w\s\"'“>](?=\s*[|&>])")
_UNIT = r"\\.|\[(?:\\.|[^\]\\]){1,200}\]|\{[\d,]+\}"  # of a regular expression
_PLAIN = re.compile(r"[^.^$*+?{}\[\]\\|()]+")


class UnknownTag(EdictorError):
    """A mistake, unless the text has a tagset of its own."""


@dataclass
class Names:
    """What the lines so far have defined."""

    tags: Collection[str]  # the text's own, besides the two tagsets that are understood
    categories: dict[str, Condition] = field(default_factory=dict)
    classes: dict[str, frozenset[str]] = field(default_factory=dict)
    attributes: set[str] = field(default_factory=lambda: set(ATTRIBUTES))


class Element(NamedTuple):
    pattern: Pattern
    context: bool  # in square brackets: it must be there, but the rule does not act on it
    column: int


def read_pattern(line: Scanner, names: Names) -> list[Element]:
    elements: list[Element] = []
    total = 0
    while not elements or not line.at_end():
        column = line.column
        context = any(map(line.sees, "[^$"))
        elements.append(Element(_repeated(line, names, 0), context, column))
        total += weight(elements[-1].pattern)
        if total > MAX_WEIGHT:
            raise line.mistake(_("the pattern is too long. Divide it into several rules."), column)
    return elements


def read_attribute(line: Scanner, known: Collection[str]) -> str:
    column = line.column
    name = line.expect(r"\w+", _("a feature is missing here, such as number or lemma."))[0]
    if name.lower() not in known:
        raise line.unknown(_("there is no feature “{name}”.", name=name), name, known, column)
    return name.lower()


def feature_value(line: Scanner, attribute: str, value: str, column: int) -> str:
    """`value` as words hold it: `Plur` for `number:P`."""
    if attribute in ("word", "lemma"):
        return value.lower()
    if attribute == "type" and value not in TYPE_LETTERS:
        choices = ", ".join(TYPE_LETTERS)
        raise line.mistake(_("{name} takes one of these values: {values}.", name=attribute, values=choices), column)
    if attribute not in FEATURE_VALUES:
        return value
    letters = FEATURE_VALUES[attribute]
    found = letters.get(value.upper(), value.capitalize())
    if found not in letters.values():
        choices = ", ".join(f"{letter} ({full})" for letter, full in letters.items())
        raise line.mistake(_("{name} takes one of these values: {values}.", name=attribute, values=choices), column)
    return found


def check_tag(line: Scanner, name: str, names: Names, column: int) -> None:
    if not (name in CATEGORIES or name in names.tags or is_tycho(name) or is_universal(name)):
        known = {*CATEGORIES, *names.tags, *names.categories}
        raise UnknownTag(*line.unknown(_("there is no tag or category “{name}”.", name=name), name, known, column).args)


def _repeated(line: Scanner, names: Names, depth: int) -> Pattern:
    options = [_option(line, names, depth)]
    while line.take(r"\|"):
        options.append(_option(line, names, depth))
    words = tuple(option for option in options if isinstance(option, Condition))
    pattern = options[0] if len(options) == 1 else Either(words) if words == tuple(options) else Choice(tuple(options))
    column = line.position + 1
    if not (repeat := line.take(_REPEAT, spaced=False)):
        return pattern
    if repeat[0] in _REPEATS:
        return Repeat(pattern, *_REPEATS[repeat[0]])
    least, most = int(repeat[1]), int(repeat[3]) if repeat[3] else None if repeat[2] else int(repeat[1])
    if most is not None and most < max(least, 1):
        raise line.mistake(_("a count is written with the least first, as in {example}.", example="{1,3}"), column)
    return Repeat(pattern, least, most)


def _option(line: Scanner, names: Names, depth: int) -> Pattern:
    column = line.column
    if line.take(r"\["):
        if depth == _MAX_DEPTH:
            raise line.mistake(_("the pattern is too long. Divide it into several rules."), column)
        parts: list[Pattern] = []
        while not parts or not line.take(r"\]"):
            if line.at_end():
                raise line.mistake(_("this “{mark}” is never closed.", mark="["), column)
            parts.append(_repeated(line, names, depth + 1))
        return parts[0] if len(parts) == 1 else Series(tuple(parts))
    if line.take(r"\^"):
        return START
    if line.take(r"\$(?!\w)"):
        return END
    return Not(_word(line, names)) if line.take("!") else _word(line, names)


def _word(line: Scanner, names: Names) -> Condition:
    column = line.column
    category: Condition = ANY_WORD
    if exact := line.quoted():
        category = Has("tag", frozenset([exact]))
    elif found := line.take(_TAG):
        if found[0] in names.categories:
            category = names.categories[found[0]]
        elif line.take(":", spaced=False):
            raise line.mistake(_("“{name}:” must start a line of its own.", name=found[0]), column)
        elif found[0] != "X":
            check_tag(line, found[0], names, column)
            category = Has("name", frozenset([found[0]]))
    elif line.sees("$"):
        raise line.mistake(_("a word class is used as a value, as in {example}.", example="VERB<lemma:$Motion>"))
    elif not line.sees("<"):
        raise line.unexpected()
    conditions = [category]
    column = line.position + 1
    if line.take("<", spaced=False):
        conditions.append(_condition(line, names))
        while line.take("[&,]"):
            conditions.append(_condition(line, names))
        if line.at_end():
            raise line.mistake(_("this “{mark}” is never closed.", mark="<"), column)
        if not line.take(">"):
            raise line.unexpected()
    return conditions[0] if len(conditions) == 1 else Every(tuple(conditions))


def _condition(line: Scanner, names: Names) -> Condition:
    negated = line.take("!")
    attribute = read_attribute(line, names.attributes)
    line.expect(":", _("a colon and a value are missing here, as in {example}.", example="number:P"))
    values: set[str] = set()
    expressions = []
    while True:
        column = line.column
        if literal := line.quoted():
            values.add(feature_value(line, attribute, literal, column))
        elif found := line.take(r"\$(\w+)"):
            if found[1] not in names.classes:
                cause = _("there is no word class “{name}”.", name=found[1])
                raise line.unknown(cause, found[1], names.classes, column)
            values.update(feature_value(line, attribute, word, column) for word in names.classes[found[1]])
        elif found := line.take(_LONE_MARK):
            values.add(found[0])
        else:
            text = _unquoted_value(line)
            if _PLAIN.fullmatch(text) or (attribute == "tag" and (is_tycho(text) or is_universal(text))):
                values.add(feature_value(line, attribute, text, column))
            else:
                expressions.append(Expression(text, attribute in ("word", "lemma"), line.file, line.line, column))
        if not line.take(r"\|"):
            break
    condition = Has(attribute, frozenset(values), tuple(expressions))
    return Not(condition) if negated else condition


def _unquoted_value(line: Scanner) -> str:
    """Up to the next separator that is outside the brackets of a regular expression."""
    start, depth = line.position, 0
    while piece := line.take(_UNIT + ("|[^\\s>]" if depth else "|[^\\s>|&,]"), spaced=False):
        depth += (piece[0] == "(") - (piece[0] == ")" and depth > 0)
    if line.position == start:
        raise line.mistake(_("a value is missing here."))
    return line.text[start : line.position]
