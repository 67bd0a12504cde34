"""`edictor evaluate`: how well a model tags text whose tags are known."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from typing import Any

from edictor.cli.batch import expand
from edictor.cli.train import add_corpus_arguments, given_corpus, terminal_progress
from edictor.errors import EdictorError
from edictor.i18n import _, number
from edictor.tagging.analysis import Analyser
from edictor.tagging.corpus import SUFFIXES
from edictor.tagging.evaluation import Evaluation, Score
from edictor.tagging.features import attributes
from edictor.tagging.models import load_model
from edictor.tagging.raw_evaluation import Tally, evaluate_raw, lemma_tally, written_sentences

_WORST_WORDS = 10
Results = dict[str, Any]


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser, "GOLD")
    add = parser.add_argument
    add("--model", metavar="M", help=_("a model's name or path (default: tycho)"))
    add("--word", action="append", default=[], help=_("show this word's confusion table; may be repeated"))
    add("--raw", action="store_true", help=_("also score from raw text, cut into tokens by E-Dictor"))
    add("--json", action="store_true", help=_("write the results as JSON"))


def run(arguments: Namespace) -> int:
    if arguments.raw and arguments.segmented:
        raise EdictorError(_("Raw text has its contractions whole: give --raw or --segmented, not both."))
    model = load_model(arguments.model)
    gold = given_corpus(arguments, model.column).sentences
    progress = terminal_progress()
    evaluation = Evaluation(model.tagger, gold, progress)
    progress(1)
    tags = set(model.tagger.tags)
    if 2 * sum(outcome.gold not in tags for outcome in evaluation.outcomes) > len(evaluation.outcomes):
        print(_("Most of these tags are not in the model's tagset. Check --model and --column."), file=sys.stderr)
    results = _results(evaluation, arguments.word)
    analyser = Analyser(model)
    if any(sentence.lemmas for sentence in gold):
        lemmas = lemma_tally(analyser, gold, [[guess.tag for guess in guesses] for guesses in evaluation.guesses])
        results |= {"lemmas": _counted(lemmas)} if lemmas.total else {}
    if arguments.raw:
        raw = evaluate_raw(analyser, written_sentences(gold, expand(arguments.inputs, SUFFIXES)), progress=progress)
        progress(1)
        levels = {"full": raw.full, "coarse": raw.coarse}
        results["raw"] = {level: {way: _counted(n) for way, n in ways.items()} for level, ways in levels.items()}
        results["raw"] |= {"lemmas": _counted(raw.lemmas)} if raw.lemmas.total else {}
    print(json.dumps(results, ensure_ascii=False, indent=2) if arguments.json else "\n\n".join(_tables(results)))
    return 0


def _counted(score: Score | Tally) -> Results:
    errors = score.errors if isinstance(score, Score) else score.total - score.right
    return {"accuracy": _rounded(score.accuracy), "errors": errors, "tokens": score.total}


def _rounded(percentage: float | None) -> float | None:
    return None if percentage is None else round(percentage, 3)


def _results(evaluation: Evaluation, words: Sequence[str]) -> Results:
    outcomes = evaluation.outcomes
    rough = sum(attributes(each.gold)["class"] != attributes(each.guess.tag)["class"] for each in outcomes)
    return {
        "overall": _counted(evaluation.overall),
        "known": _counted(evaluation.known),
        "unknown": _counted(evaluation.unknown),
        "coarse": _counted(Score(rough, len(outcomes))),
        "errors_in_least_confident_tenth": _rounded(evaluation.errors_in_doubtful_tenth),
        "most_errors": [{"word": w, **_counted(score)} for w, score in evaluation.worst_words(_WORST_WORDS).items()],
        "words": {w: {**_counted(evaluation.of_word(w)), "confusion": evaluation.confusion(w)} for w in words},
    }


def _tables(results: Results) -> Iterator[str]:
    labels = {
        "overall": _("All words"),
        "known": _("Known words"),
        "unknown": _("Unknown words"),
        "coarse": _("Word class alone"),
        "lemmas": _("Lemmas"),
    }
    yield _scores("", [(label, results[key]) for key, label in labels.items() if key in results])
    if (share := results["errors_in_least_confident_tenth"]) is not None:
        yield _("The least confident tenth of the tokens holds {share}% of the errors.", share=number(share, 1))
    if results["most_errors"]:
        yield _scores(_("Most errors"), [(row["word"], row) for row in results["most_errors"]])
    for word, row in results["words"].items():
        if confusion := row["confusion"]:
            tags = list(dict.fromkeys([*confusion, *(tag for counts in confusion.values() for tag in counts)]))
            rows = [[gold, *(number(counts.get(tag, 0)) for tag in tags)] for gold, counts in confusion.items()]
            yield _scores("", [(word, row)])
            yield _aligned([[_("right \\ predicted"), *tags], *rows])
        else:
            yield _("“{word}” does not occur in this text.", word=word)
    if raw := results.get("raw"):
        lemmas = [(labels["lemmas"], raw["lemmas"])] if "lemmas" in raw else []
        yield _scores(_("Raw text, full tags"), [*raw["full"].items(), *lemmas])
        yield _scores(_("Raw text, word class"), list(raw["coarse"].items()))


def _scores(title: str, rows: Sequence[tuple[str, Results]]) -> str:
    table = [[title, _("Accuracy"), _("Errors"), _("Tokens")]]
    for label, row in rows:
        accuracy = "–" if row["accuracy"] is None else number(row["accuracy"], 2) + "%"
        table.append([label, accuracy, number(row["errors"]), number(row["tokens"])])
    return _aligned(table)


def _aligned(table: Sequence[Sequence[str]]) -> str:
    first, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
    return "\n".join("  ".join([label.ljust(first), *map(str.rjust, cells, widths)]) for label, *cells in table)
