"""What rules would do, place by place, for a person to look over."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from edictor.progress import Progress, silent
from edictor.rules.engine import Analysis, Correction, analyse
from edictor.rules.grammar import Grammar
from edictor.rules.search import find
from edictor.rules.words import Word

_CONTEXT_WORDS = 6

# A change that is made; a confirmed word that the rule would change, or that is as the rule would have it;
# a dependency; a match of a pattern alone.
Kind = Literal["change", "disagreement", "agreement", "dependency", "match"]


class Finding(NamedTuple):
    sentence: int
    start: int
    end: int
    kind: Kind
    outcome: str
    line: int = 0  # of the correction rule

    def in_context(self, words: Sequence[Word]) -> tuple[str, str, str]:
        """The words before, the words found, and the words after."""
        bounds = (max(self.start - _CONTEXT_WORDS, 0), self.start, self.end, self.end + _CONTEXT_WORDS)
        before, found, after = (" ".join(word.form for word in words[bounds[n] : bounds[n + 1]]) for n in range(3))
        return before, found, after


def try_out(
    grammar: Grammar, sentences: Sequence[Sequence[Word]], progress: Progress = silent
) -> tuple[list[Finding], list[Analysis]]:
    """The findings in the order of the text, and the analyses that they come from (none for a search)."""
    if grammar.searches:
        return [
            Finding(number, start, end, "match", " ".join(word.tag for word in sentences[number][start:end]))
            for number, start, end in find(grammar.searches, sentences, progress)
        ], []
    analyses = analyse(grammar, sentences, progress)
    findings = []
    for number, analysis in enumerate(analyses):
        verdicts: dict[Kind, list[Correction]] = {
            "change": analysis.corrections,
            "disagreement": analysis.disagreements,
            "agreement": analysis.agreements,
            "match": analysis.matches,
        }
        for kind, corrections in verdicts.items():
            for rule, at, before, after in corrections:
                findings.append(Finding(number, at, at + 1, kind, _difference(before, after), rule.line))
        for dependent, head, name in analysis.arcs:
            outcome = f"{name} → {analysis.words[head].form}"
            findings.append(Finding(number, dependent, dependent + 1, "dependency", outcome))
    return sorted(findings), analyses


def _difference(before: Word, after: Word) -> str:
    if before.form != after.form:
        return f"{before.form} → {after.form}"
    if before.tag != after.tag:
        return f"{before.tag or '∅'} → {after.tag}"
    if before.features != after.features:
        old, new = (set(word.features.split("|")) for word in (before, after))
        return f"{'|'.join(sorted(old - new)) or '∅'} → {'|'.join(sorted(new - old)) or '∅'}"
    return f"{before.lemma or '∅'} → {after.lemma}" if before.lemma != after.lemma else before.tag
