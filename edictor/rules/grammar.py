"""A compiled grammar."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from edictor.rules.conditions import Condition
from edictor.rules.patterns import Automaton
from edictor.rules.words import Attribute


class Dependency(NamedTuple):
    """A dependency type."""

    name: str  # in rules and triples
    relation: str  # in documents and CoNLL-U
    head_first: bool
    lexical: bool  # head and dependent make one lexical unit


@dataclass(frozen=True, kw_only=True)
class Rule:
    file: Path | None
    line: int
    before: Automaton
    after: Automaton  # runs backwards, towards the words that the rule acts on
    additions: tuple[Attribute, ...]


@dataclass(frozen=True, kw_only=True)
class SingleRule(Rule):
    word: Condition
    corrections: tuple[Attribute, ...]
    removes: bool  # the word leaves the input of later rules

    @property
    def only_matches(self) -> bool:
        """It has no operator yet, as while it is being written."""
        return not (self.corrections or self.additions or self.removes)


@dataclass(frozen=True, kw_only=True)
class DependencyRule(Rule):
    dependency: Dependency
    head: Condition
    dependent: Condition
    towards_head: Automaton
    towards_dependent: Automaton
    agreement: tuple[str, ...]
    inherited: tuple[str, ...]
    unique: bool  # the dependent leaves the input of later rules


class Block(NamedTuple):
    """Rules joined by NEXT: their dependents leave only when all of them have run."""

    rules: tuple[SingleRule | DependencyRule, ...]
    rounds: int


class Search(NamedTuple):
    """A pattern alone, which finds words and changes nothing."""

    file: Path | None
    line: int
    before: Automaton
    after: Automaton
    forwards: Automaton
    backwards: Automaton
    has_gap: bool


@dataclass(frozen=True)
class Grammar:
    blocks: tuple[Block, ...]
    searches: tuple[Search, ...] = ()

    @property
    def rules(self) -> list[SingleRule | DependencyRule]:
        return [rule for block in self.blocks for rule in block.rules]

    @property
    def parses(self) -> bool:
        return any(isinstance(rule, DependencyRule) for rule in self.rules)

    @property
    def finds(self) -> bool:
        return bool(self.searches) or any(isinstance(rule, SingleRule) and rule.only_matches for rule in self.rules)

    @property
    def corrects(self) -> bool:
        return any(isinstance(rule, SingleRule) and rule.corrections for rule in self.rules)
