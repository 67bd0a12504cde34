"""A small made-up language, in which `a` is an article before a noun and a preposition before a verb."""

import random

from edictor.tagging.tagger import TaggedSentence

_STEMS = ["cant", "fal", "mor", "lev", "and", "pass", "guard", "lavr", "pint", "mand", "cort", "salt", "pesc", "rem"]


def parsed(*lines):
    return [TaggedSentence(*zip(*(item.rsplit("/", 1) for item in line.split()), strict=True)) for line in lines]


def toy_lines(count=120, seed=1):
    chance = random.Random(seed)

    def stem():
        return chance.choice(["", "re", "des", "tres", "per", "con"]) + chance.choice(_STEMS)

    endings = ("a/D-F {}ura/N", "a/P {}ar/VB", "os/D-P {}eiros/N-P", "o/D canto/N", "e/CONJ eu/PRO canto/VB-P")
    return [f"{stem().title()}im/NPR {stem()}ou/VB-D {chance.choice(endings).format(stem())} ./." for _ in range(count)]


def toy_corpus(count=120, seed=1):
    return parsed(*toy_lines(count, seed))
