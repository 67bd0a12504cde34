"""A rule while its lines are being read: first the pattern, then the operators."""

from collections.abc import Collection

from edictor.i18n import _
from edictor.rules.batch import MAX_WORDS
from edictor.rules.conditions import Condition
from edictor.rules.grammar import Dependency, DependencyRule, Search, SingleRule
from edictor.rules.patterns import Automaton, Pattern, Repeat
from edictor.rules.scanner import Scanner
from edictor.rules.syntax import Element, Names, check_tag, feature_value, read_attribute, read_pattern
from edictor.rules.words import FEATURES, SPELLINGS, Attribute

OPERATORS = ("Agreement", "Corr", "Add", "Inherit", "NoUniq", "Remove", "Recursivity")
_CORRECTABLE = frozenset((*FEATURES, "tag", "type", "lemma", "token"))
_NOT_FEATURES = frozenset((*SPELLINGS, "lemma", "tag", "upos", "name", "edge"))


class Draft:
    def __init__(self, line: Scanner, names: Names, dependency: Dependency | None):
        self.rounds = 1
        self._line, self._names, self._dependency = line, names, dependency
        self._words, self._contexts = _divide(line, read_pattern(line, names), 2 if dependency else 1)
        self._agreement: list[str] = []
        self._inherited: list[str] = []
        self._corrections: list[Attribute] = []
        self._additions: list[Attribute] = []
        self._unique, self._removes = True, False

    def read_operator(self, name: str, line: Scanner, column: int) -> None:
        if name in ("corr", "remove") and self._dependency:
            raise line.mistake(_("{name} belongs to a Single rule.", name=name.capitalize()), column)
        if name in ("agreement", "inherit", "nouniq") and not self._dependency:
            raise line.mistake(_("this operator needs a head and a dependent, and a Single rule has one word."), column)
        if name == "agreement":
            self._agreement += _read_features(line, self._names.attributes)
        elif name == "inherit":
            self._inherited += _read_features(line, self._names.attributes - _NOT_FEATURES)
        elif name == "corr":
            self._corrections += self._read_values(line, _CORRECTABLE)
        elif name == "add":
            self._additions += self._read_values(line, None)
            self._names.attributes.update(attribute for attribute, _value in self._additions)
        elif name == "nouniq":
            self._unique = False
        elif name == "remove":
            self._removes = True
        else:
            count = line.take(r"[0-9]{1,4}")
            self.rounds = 1 + int(count[0]) if count else MAX_WORDS

    def rule(self) -> SingleRule | DependencyRule:
        line, additions = self._line, tuple(self._additions)
        before, after = Automaton(self._contexts[0]), Automaton(self._contexts[-1], backwards=True)
        if not self._dependency:
            return SingleRule(
                file=line.file,
                line=line.line,
                before=before,
                after=after,
                additions=additions,
                word=self._words[0],
                corrections=tuple(self._corrections),
                removes=self._removes,
            )
        head_first = self._dependency.head_first
        return DependencyRule(
            file=line.file,
            line=line.line,
            before=before,
            after=after,
            additions=additions,
            dependency=self._dependency,
            head=self._words[not head_first],
            dependent=self._words[head_first],
            towards_head=Automaton(self._contexts[1], backwards=head_first),
            towards_dependent=Automaton(self._contexts[1], backwards=not head_first),
            agreement=tuple(self._agreement),
            inherited=tuple(self._inherited),
            unique=self._unique,
        )

    def _read_values(self, line: Scanner, known: Collection[str] | None) -> list[Attribute]:
        """`name:value` pairs. With no `known` names, they are features of the grammar's own."""
        pairs: list[Attribute] = []
        while not pairs or line.take("[,&]"):
            column = line.column
            if known:
                attribute = read_attribute(line, known)
            else:
                attribute = line.expect(r"\w+", _("a feature is missing here, such as number or lemma."))[0].lower()
                if attribute in _NOT_FEATURES:
                    raise line.mistake(_("Add gives a feature; to change {name}, use Corr.", name=attribute), column)
            line.expect(":", _("a colon and a value are missing here, as in {example}.", example="number:P"))
            column = line.column
            value = line.quoted() or line.expect(r"[^\s,&]+|,", _("a value is missing here."))[0]
            if attribute == "tag":
                check_tag(line, value, self._names, column)
            pairs.append((attribute, value if attribute == "lemma" else feature_value(line, attribute, value, column)))
        return pairs


def search_of(line: Scanner, elements: list[Element]) -> Search:
    sought = [index for index, element in enumerate(elements) if not element.context]
    patterns = [element.pattern for element in elements]
    start, end = (sought[0], sought[-1] + 1) if sought else (0, 0)
    forwards = Automaton(patterns[start:end])
    if forwards.optional:
        raise line.mistake(_("the pattern needs a word that is neither optional nor in square brackets."), 1)
    return Search(
        line.file,
        line.line,
        Automaton(patterns[:start]),
        Automaton(patterns[end:], backwards=True),
        forwards,
        Automaton(patterns[start:end], backwards=True),
        has_gap=len(sought) < end - start,
    )


def _read_features(line: Scanner, known: Collection[str]) -> list[str]:
    features = [read_attribute(line, known)]
    while line.take("[,&]"):
        features.append(read_attribute(line, known))
    return features


def _divide(line: Scanner, elements: list[Element], count: int) -> tuple[list[Condition], list[list[Pattern]]]:
    """The `count` words that the rule acts on, and the context before, between and after them."""
    acting = [element for element in elements if not element.context]
    if len(acting) > count:  # as in `DET ADJ? NOUN`
        acting = [each for each in acting if not (isinstance(each.pattern, Repeat) and each.pattern.least == 0)]
    if count == 1:
        cause = _("a Single rule acts on one word. Put the others in square brackets.")
    else:
        cause = _("a dependency joins two words. Put the others, and only those, in square brackets.")
    if len(acting) != count:
        raise line.mistake(cause, (acting[count] if len(acting) > count else elements[0]).column)
    words: list[Condition] = []
    contexts: list[list[Pattern]] = [[]]
    for element in elements:
        if element not in acting:
            contexts[-1].append(element.pattern)
            continue
        word, around = element.pattern, []
        if isinstance(word, Repeat):  # `ADJ+` is each adjective in a run of them
            around = [] if word.most == 1 else [Repeat(word.part, 0, word.most and word.most - 1)]
            if word.least > 1:
                raise line.mistake(cause, element.column)
            word = word.part
        if not isinstance(word, Condition):
            raise line.mistake(cause, element.column)
        words.append(word)
        contexts[-1] += around
        contexts.append(list(around))
    return words, contexts
