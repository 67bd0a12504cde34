"""Accuracy and speed of automatic edition: python -m benchmarks.spelling"""

import argparse
import random
import time
import unicodedata
from collections import Counter
from itertools import chain, pairwise
from pathlib import Path
from statistics import fmean, median

from edictor.document.document import Document
from edictor.document.edits import rewrite
from edictor.document.parts import Block, Break
from edictor.document.profile import tycho_profile
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.files import read_text
from edictor.spelling.automatic import edit_automatically
from edictor.spelling.forms import with_forms
from edictor.spelling.learning import learn_model
from edictor.spelling.lexicon import Lexicon
from edictor.spelling.model import DEFAULT_THRESHOLD, SpellingModel
from edictor.spelling.model_file import SHIPPED, load_model
from edictor.spelling.revision import confidence_of, confirm, reject
from edictor.spelling.suggestions import Adviser
from training.spelling import hold_back
from training.spelling_data import Pairs, bosque, post_scriptum


def comparable(form: str) -> str:
    return unicodedata.normalize("NFC", form).lower()


def is_scored(*sides: str) -> bool:
    return all(any(not unicodedata.category(letter).startswith("P") for letter in side) for side in sides)


def accuracy(model: SpellingModel, sentences: list[Pairs]) -> None:
    sentences = [[pair for pair in sentence if pair[0]] for sentence in sentences]
    guessed = model.guess([[old for old, _new in sentence] for sentence in sentences])
    rows = [
        (comparable(old), comparable(new), [comparable(guess.form) for guess in guesses], guesses[0].confidence)
        for sentence, ranked in zip(sentences, guessed, strict=True)
        for (old, new), guesses in zip(sentence, ranked, strict=True)
        if is_scored(old, new)
    ]
    needed = sum(old != new for old, new, _forms, _confidence in rows)
    print(f"{len(rows)} pairs, of which {needed} need a change")
    print(f"word accuracy: {sum(new == forms[0] for _old, new, forms, _c in rows) / len(rows):.2%}")
    print(f"right form in the first three: {sum(new in forms[:3] for _old, new, forms, _c in rows) / len(rows):.2%}")
    changes = [(confidence, new == forms[0]) for old, new, forms, confidence in rows if forms[0] != old]
    for threshold in (0.5, DEFAULT_THRESHOLD, 0.95):
        made = [right for confidence, right in changes if confidence >= threshold]
        print(f"from {threshold}: {sum(made) / len(made):.2%} right, covering {sum(made) / needed:.2%} of those needed")
    for low, high in ((0, 0.5), (0.5, 0.8), (0.8, 0.95), (0.95, 1.1)):
        confidences, right = zip(*(change for change in changes if low <= change[0] < high), strict=True)
        print(f"  {len(right)} changes of mean confidence {fmean(confidences):.1%}: {fmean(right):.1%} right")


def modern_text(model: SpellingModel, sentences: list[list[str]]) -> None:
    pairs = [
        (word, guesses[0])
        for sentence, ranked in zip(sentences, model.guess(sentences), strict=True)
        for word, guesses in zip(sentence, ranked, strict=True)
        if is_scored(word)
    ]
    changed = Counter(
        f"{w}>{best.form}" for w, best in pairs if best.form != w and best.confidence >= DEFAULT_THRESHOLD
    )
    print(f"modern words changed: {changed.total() / len(pairs):.2%} of {len(pairs)}", changed.most_common(5))
    print(f"  with no threshold: {fmean(best.form != word for word, best in pairs):.2%}")


def document_of(sentences: list[list[str]]) -> tuple[Document, Text]:
    tokens = [
        Token(word, opens=() if at else (Block("sentence"),))
        for sentence in sentences
        for at, word in enumerate(sentence)
    ]
    tokens[0] = tokens[0]._replace(opens=(Block("section"), Block("paragraph"), Block("sentence")))
    document = Document([Text(tokens)], tycho_profile())
    return document, document.texts[0]


def adviser_for(document: Document, model: SpellingModel) -> Adviser:
    adviser = Adviser(document.profile, model, Lexicon.of(document), Lexicon())
    document.listeners.append(adviser.own.follow)
    return adviser


def broken_words(model: SpellingModel, sentences: list[Pairs]) -> None:
    """Ends a line at every eighth word, about one time in four inside it, with no mark."""
    adviser, chance = Adviser(tycho_profile(), model, Lexicon(), Lexicon()), random.Random(0)
    words = [old for sentence in sentences for old, _new in sentence if old.isalpha()]
    outcomes: Counter[tuple[bool, bool]] = Counter()
    for word, following in list(pairwise(words))[::8]:
        if broken := len(word) > 3 and chance.random() < 0.5:
            cut = chance.randrange(2, len(word) - 1)
            word, following = word[:cut], word[cut:]
        junction = adviser.junction(Token(word, breaks=(Break("line", len(word)),)), Token(following))
        outcomes[broken, bool(junction and junction.confidence >= DEFAULT_THRESHOLD)] += 1
    right, wrong, missed = outcomes[True, True], outcomes[False, True], outcomes[True, False]
    print(f"unmarked breaks: {right / (right + wrong):.1%} of junctions right, {right / (right + missed):.1%} found")


def keystrokes(model: SpellingModel, sentences: list[Pairs]) -> None:
    """Replays an editor on every fifth sentence. Capitals are not counted as changes.

    Typing a form costs its letters and Enter. One key takes one of the first three suggestions and moves on; one
    confirms the machine's edition; one rejects it. Passing over a word that is right costs nothing.
    """
    scored = [[pair for pair in sentence if is_scored(*pair)] for sentence in sentences[::5]]
    pairs = [pair for sentence in scored for pair in sentence]
    typed = sum(len(new) + 1 for old, new in pairs if comparable(old) != comparable(new))
    print(f"keys for {len(pairs)} words, typing every form: {typed}")
    for name, automatic, trusted in (
        ("suggestions", False, 2),
        ("automatic", True, 2),
        ("sure ones unread", True, 0.95),
    ):
        document, text = document_of([[old for old, _new in sentence] for sentence in scored])
        adviser, profile, level = adviser_for(document, model), document.profile, document.profile.top_level
        if automatic:
            document.apply(edit_automatically(text, adviser).edit)
            joined = [at for at, token in enumerate(text.tokens) if token.parts]  # the corpus has none to find
            document.apply(reject(text, joined, profile))
        keys, errors = len(joined) if automatic else 0, 0
        for at, (old, new) in enumerate(pairs):
            confidence = confidence_of(text.tokens[at])
            is_right = comparable(text.tokens[at].form_at(level)) == comparable(new)
            if confidence is not None and confidence >= trusted:
                errors += not is_right
            elif is_right:
                keys += confidence is not None
                document.apply(confirm(text, [at]))
            elif comparable(old) == comparable(new):
                keys += 1
                document.apply(reject(text, [at], profile))
            else:
                offered = [comparable(each.form) for each in adviser.suggest(text, at, level)[:3]]
                keys += 1 if comparable(new) in offered else len(new) + 1
                document.apply(rewrite(text, {at: with_forms(text.tokens[at], ((level.code, new),), profile)}))
        print(f"  {name}: {keys} keys, {errors} errors left")


def own_model(edited: list[Pairs], sentences: list[Pairs]) -> None:
    """A project's model from 10,000 words. Backwards, the words are of a language that the shipped model lacks."""
    for name, step in (("Portuguese", 1), ("another language", -1)):
        few, gold = (
            [[(old.lower()[::step], new.lower()[::step]) for old, new in s if is_scored(old, new)] for s in part]
            for part in (edited[::23], sentences[::4])
        )
        start = time.process_time()
        model = learn_model(few)
        took = time.process_time() - start
        guessed = chain.from_iterable(model.guess([[old for old, _new in sentence] for sentence in gold]))
        rows = [(old, new, guesses[0]) for (old, new), guesses in zip(chain(*gold), guessed, strict=True)]
        sure = [
            best.form.lower() == new
            for old, new, best in rows
            if best.form.lower() != old and best.confidence >= DEFAULT_THRESHOLD
        ]
        print(f"own model, {name}, {sum(map(len, few))} words, {took:.0f} s of CPU:", end=" ")
        right = fmean(best.form.lower() == new for _old, new, best in rows)
        print(f"accuracy {right:.1%}, sure changes {fmean(sure):.1%} right")


def speed(path: Path, data: Path) -> None:
    """On a printed book in its own spelling, which the model has not seen."""
    lines = read_text(data / "tycho" / "c_006_pos.txt").split("\n")
    rows = ([t.rpartition("/")[0] for t in line.split() if not t.endswith(("/CODE", "/ID"))] for line in lines)
    old, chance, size = [], random.Random(0), 0
    for row in rows:
        if size < 50_000 and any(row):
            old.append(list(filter(None, row)))
            size += len(old[-1])
    document, text = document_of(old)
    start = time.process_time()
    adviser = adviser_for(document, load_model(path))
    document.apply(edit_automatically(text, adviser).edit)
    print(f"{size} tokens edited in {time.process_time() - start:.1f} s of CPU, with loading")
    adviser, times = adviser_for(document, load_model(path)), []
    for index in chance.sample(range(len(text.tokens)), 300):
        start = time.process_time()
        adviser.suggest(text, index, document.profile.top_level)
        times.append(1000 * (time.process_time() - start))
    print(f"suggestions for a token: median {median(times):.1f} ms, 95th percentile {sorted(times)[284]:.1f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--model", type=Path, default=SHIPPED)
    parser.add_argument("--held-back", action="store_true", help="score the tenth that training.spelling can leave out")
    arguments = parser.parse_args()
    start = time.process_time()
    model = load_model(arguments.model)
    print(f"{arguments.model.stat().st_size / 1e6:.1f} MB, loaded in {time.process_time() - start:.2f} s of CPU")
    data = arguments.data
    speed(arguments.model, data)  # first, while nothing is cached
    sentences = hold_back(post_scriptum(data, "train"))[1] if arguments.held_back else post_scriptum(data, "dev")
    accuracy(model, sentences)
    modern_text(model, bosque(data, "dev"))
    broken_words(model, sentences)
    keystrokes(model, sentences)
    own_model(post_scriptum(data, "train"), sentences)


if __name__ == "__main__":
    main()
