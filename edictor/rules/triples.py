"""Dependencies as DepPattern's triples: `(SpecL carro_NOUN_2; um_DET_0)`."""

from collections.abc import Iterable

from edictor.rules.engine import Analysis, Arc
from edictor.rules.words import ROOT, readings

_DEPPATTERN_NAMES = {"ADP": "PRP", "PROPN": "NOUN", "AUX": "VERB"}


def triples_text(analyses: Iterable[Analysis]) -> str:
    """The triples of each sentence that has any, with a blank line after it."""
    return "".join("\n".join(lines) + "\n\n" for lines in map(triples, analyses) if lines)


def triples(analysis: Analysis) -> list[str]:
    """A line for each dependency, in the order of the dependents. Words count from 0."""

    def node(index: int) -> str:
        word = analysis.words[index]
        upos = readings(word)[0].upos
        category = (word.tag or upos) if upos == "X" else _DEPPATTERN_NAMES.get(upos, upos)
        return f"{'@'.join(analysis.lemma(index).split())}_{category}_{index}"

    given = [Arc(index, *word.link) for index, word in enumerate(analysis.words) if word.link]
    arcs = sorted([*analysis.arcs, *given], key=lambda arc: arc.dependent)
    return [f"({arc.name} {node(arc.head)}; {node(arc.dependent)})" for arc in arcs if arc.head != ROOT]
