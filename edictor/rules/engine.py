"""Applies a grammar to sentences."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from edictor.document.tagsets import is_tycho, is_universal
from edictor.progress import Progress, silent
from edictor.rules.batch import Batch, batches, positions
from edictor.rules.conditions import Condition, asking_only
from edictor.rules.grammar import Block, DependencyRule, Grammar, SingleRule
from edictor.rules.retagging import corrected
from edictor.rules.words import ROOT, SPELLINGS, Link, Word, attributes, readings


class Arc(NamedTuple):
    dependent: int
    head: int
    name: str


class Correction(NamedTuple):
    """A place that a correction rule bears on."""

    rule: SingleRule
    position: int  # in the sentence
    before: Word
    after: Word


@dataclass
class Analysis:
    """What a grammar makes of one sentence."""

    words: list[Word]  # as corrected
    links: list[Link | None]  # each word's one head
    arcs: list[Arc] = field(default_factory=list)  # every dependency found: a block can give a word a second head
    units: dict[int, list[int]] = field(default_factory=dict)  # the words of a lexical unit, by its head
    corrections: list[Correction] = field(default_factory=list)
    # Confirmed words, which are left alone: those that a rule would change, and those that are as it would have them.
    disagreements: list[Correction] = field(default_factory=list)
    agreements: list[Correction] = field(default_factory=list)
    matches: list[Correction] = field(default_factory=list)  # of rules that have no operator

    def lemma(self, index: int) -> str:
        """The word's lemma, or that of the lexical unit that it heads: `ter@em@conta`."""
        words = (self.words[member] for member in self.units.get(index, [index]))
        return "@".join(word.lemma or word.form.lower() for word in words)


def analyse(grammar: Grammar, sentences: Sequence[Sequence[Word]], progress: Progress = silent) -> list[Analysis]:
    analyses = [Analysis(list(words), [word.link for word in words]) for words in sentences]
    tags = {word.tag for words in sentences for word in words}
    universal = any(is_universal(tag) and not is_tycho(tag) for tag in tags)
    for batch in batches(sentences, progress):
        application = _Application(batch, analyses, universal)
        for block in grammar.blocks:
            application.run(block)
    if grammar.parses:
        for analysis in analyses:
            _find_root(analysis)
    return analyses


def would_loop(links: Sequence[Link | None], dependent: int, head: int) -> bool:
    """Whether `head` is `dependent` or hangs from it."""
    for _step in links:
        link = links[head] if head not in (dependent, ROOT) else None
        if link is None:
            return head == dependent
        head = link.head
    return True


def _find_root(analysis: Analysis) -> None:
    """The root is the one word, punctuation aside, that is left without a head."""
    free = [index for index, link in enumerate(analysis.links) if link is None]
    if len(free) > 1:
        free = [index for index in free if readings(analysis.words[index])[0].upos != "PUNCT"]
    if len(free) == 1 and not any(link and link.head == ROOT for link in analysis.links):
        analysis.links[free[0]] = Link(ROOT, "root")


class _Application:
    """A rule finds all its matches in the words as they stand, and only then acts on them."""

    def __init__(self, batch: Batch, analyses: list[Analysis], universal: bool):
        self._batch, self._analyses, self._universal = batch, analyses, universal

    def run(self, block: Block) -> None:
        self._batch.begin_rule(block.rules[0].file, block.rules[0].line)
        for round_number in range(block.rounds):
            leaving = changed = 0
            for rule in block.rules:
                if isinstance(rule, SingleRule):
                    matched, again = self._single(rule, weigh=round_number == 0)
                    leaving |= matched if rule.removes else 0
                    changed |= again
                else:
                    leaving |= self._attach(rule)
            self._batch.remove(leaving)
            if not (leaving or changed):
                break

    def _single(self, rule: SingleRule, weigh: bool) -> tuple[int, bool]:
        """Returns the words that matched, and whether any of them changed."""
        batch = self._batch
        in_context = batch.words & batch.beyond(rule.before) & batch.beyond(rule.after)
        matched = in_context & batch.where(rule.word)
        if rule.corrections and weigh:
            self._note_agreements(rule, in_context & ~matched & batch.where(_whatever_its_tag(rule)))
        changed = False
        for position in positions(matched):
            batch.spend(10)
            batch.add(position, rule.additions)
            number, index = batch.places[position]
            analysis = self._analyses[number]
            before = analysis.words[index]
            after = corrected(before, rule.corrections, self._universal) if rule.corrections else before
            if before.lemma_confirmed:
                after = after._replace(lemma=before.lemma)
            if rule.only_matches:
                analysis.matches.append(Correction(rule, index, before, before))
            elif before.confirmed and not _agrees(before, after):
                if weigh:
                    analysis.disagreements.append(Correction(rule, index, before, after))
            elif after == before:
                if before.confirmed and rule.corrections and weigh:
                    analysis.agreements.append(Correction(rule, index, before, after))
            else:
                changed = True
                analysis.words[index] = after
                analysis.corrections.append(Correction(rule, index, before, after))
                batch.discard(position, attributes(*before[:5]))
                batch.add(position, attributes(*after[:5]))
        return matched, changed

    def _note_agreements(self, rule: SingleRule, words: int) -> None:
        for position in positions(words & self._batch.confirmed):
            number, index = self._batch.places[position]
            word = self._analyses[number].words[index]
            if _agrees(word, corrected(word, rule.corrections, self._universal)):
                self._analyses[number].agreements.append(Correction(rule, index, word, word))

    def _attach(self, rule: DependencyRule) -> int:
        """Gives each word that can be the dependent the nearest head that fits. Returns the words that leave."""
        batch, head_first = self._batch, rule.dependency.head_first
        dependents = batch.where(rule.dependent) & batch.words
        heads = dependents and batch.where(rule.head) & batch.words
        if not heads:
            return 0
        heads &= batch.beyond(rule.before if head_first else rule.after)
        dependents &= batch.beyond(rule.after if head_first else rule.before)
        dependents &= batch.crossing(rule.towards_dependent)(heads)
        if not dependents:
            return 0
        towards_head = batch.crossing(rule.towards_head)
        pairs = []
        for dependent in positions(dependents):
            fitting = towards_head(1 << dependent) & heads
            if rule.agreement:
                fitting &= batch.agreeing(dependent, rule.agreement)
            if fitting:
                pairs.append((dependent, (fitting if head_first else fitting & -fitting).bit_length() - 1))
        leaving = 0
        # From the far end of a chain, so that a word has all that it inherits before it hands it on.
        for dependent, head in reversed(pairs) if head_first else pairs:
            if self._link(rule, dependent, head) and rule.unique:
                leaving |= 1 << dependent
        return leaving

    def _link(self, rule: DependencyRule, dependent_at: int, head_at: int) -> bool:
        batch, dependency = self._batch, rule.dependency
        (number, dependent), head = batch.places[dependent_at], batch.places[head_at][1]
        analysis = self._analyses[number]
        word = analysis.words[dependent]
        if word.link:  # a person's choice stands, but later rules see the word as they would have
            if word.link.head == ROOT:
                return False
        elif analysis.links[dependent] is None:
            if would_loop(analysis.links, dependent, head):
                return False
            analysis.links[dependent] = Link(head, dependency.relation)
        elif Arc(dependent, head, dependency.name) in analysis.arcs:
            return True
        if not word.link:
            analysis.arcs.append(Arc(dependent, head, dependency.name))
        batch.add(dependent_at, [("is", dependency.relation)])
        gained = [("has", dependency.relation), *rule.additions]
        gained += [("with", value) for name, value in attributes(*word[:5]) if name in ("word", "lemma")]
        for feature in rule.inherited:
            if values := batch.values(dependent_at, feature):
                if feature not in ("has", "with"):  # these list the dependents, so they only grow
                    batch.discard(head_at, [(feature, value) for value in batch.values(head_at, feature)])
                gained += [(feature, value) for value in values]
        if dependency.lexical:
            members = {*analysis.units.get(head, [head]), *analysis.units.get(dependent, [dependent])}
            analysis.units[head] = sorted(members)
            gained.append(("lemma", analysis.lemma(head).lower()))
        batch.add(head_at, gained)
        return True


def _whatever_its_tag(rule: SingleRule) -> Condition:
    """The rule's word as it is spelt: a person who agreed with the rule has already changed the rest."""
    kept = {*SPELLINGS, "lemma", "has", "with"} - {attribute for attribute, _value in rule.corrections}
    return asking_only(rule.word, kept)


def _agrees(confirmed: Word, proposed: Word) -> bool:
    return confirmed[:3] == proposed[:3]  # the form, the tag and its features
