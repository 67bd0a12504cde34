"""Shorthand for the tests of rules."""

from edictor.rules.compiler import compile_grammar
from edictor.rules.engine import analyse
from edictor.rules.words import Word


def words(text):
    """`form/TAG`, then optionally `/lemma` and `/features`. A leading `*` marks a confirmed tag."""
    found = []
    for item in text.split():
        form, tag, lemma, features = [*item.split("/"), "", ""][:4]
        found.append(Word(form.lstrip("*"), tag, features, lemma, confirmed=form.startswith("*")))
    return found


def run(rules, text):
    return analyse(compile_grammar(rules), [words(text)])[0]


def heads(analysis):
    """Each word's head, counted from 1 as in CoNLL-U; None where it has none."""
    return [link and link.head + 1 for link in analysis.links]


def tags(analysis):
    return " ".join(word.tag for word in analysis.words)
