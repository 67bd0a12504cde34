"""Training a new model or adapting one: the single way in for the window and the command line."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from edictor.errors import EdictorError
from edictor.i18n import _, plural
from edictor.progress import Progress, portion, silent
from edictor.tagging.auto import BUDGET, Report, Sentences, Watch, choose, hold_out, tagged_tokens
from edictor.tagging.corpus import Corpus
from edictor.tagging.engines import AUTO, engine_class
from edictor.tagging.evaluation import Evaluation
from edictor.tagging.lemmatiser import Lemmatiser
from edictor.tagging.models import Model
from edictor.tagging.tagger import Engine
from edictor.tagging.vote import Vote, stages_of

_LONGEST_SENTENCE = 200  # a text given on one line is cut up, so that parts of it can be held out and batched
_LARGEST_TRIAL = 100_000  # beyond this many tokens, a named engine is not trained twice to learn its accuracy
_MOST_TAGS = 4000


def _unwatched(_report: Report) -> None:
    """For a caller that wants only the final report."""


def train_model(
    corpus: Corpus,
    engine: str = AUTO,
    base: Model | None = None,
    progress: Progress = silent,
    watch: Watch = _unwatched,
    seconds: float = BUDGET,
    settings: Mapping[str, Any] | None = None,
) -> tuple[Model, Report]:
    """A model that has learnt from all of `corpus`: `base` adapted, or else a new one.

    `progress` may raise `Cancelled`. `watch` hears each finding as it is made. `seconds` is the time that `auto` may
    spend on trials. `settings` are further arguments for the `train` of a named engine.
    """
    sentences = [piece for each in corpus.sentences for piece in each.pieces(_LONGEST_SENTENCE) if any(piece.tags)]
    if not sentences:
        raise EdictorError(_("There are no confirmed tags to learn from."))
    if (tags := len({tag for sentence in sentences for tag in sentence.tags})) > _MOST_TAGS:
        cause = _("There are {tags} different tags, and the limit is {limit}.", tags=tags, limit=_MOST_TAGS)
        raise EdictorError(cause)
    tokens = tagged_tokens(sentences)
    if base is not None:
        tagger, report = _adapt(base.tagger, sentences, progress, watch)
        note = plural("Adapted with {count} token.", "Adapted with {count} tokens.", tokens)
        model = replace(base, tagger=tagger, description=f"{base.description} {note}".strip())
    else:
        if engine == AUTO:
            tagger, report = _train_best(sentences, seconds, progress, watch)
        else:
            tagger, report = _train_named(engine, sentences, settings or {}, progress, watch)
        note = plural("Trained on {count} token.", "Trained on {count} tokens.", tokens)
        model = Model(tagger, note, column=corpus.column)
    if any(any(sentence.lemmas) for sentence in sentences):
        model = replace(model, lemmatiser=_with_lemmas(base, Lemmatiser.train(sentences)))
    progress(1)
    return model, report


def _with_lemmas(base: Model | None, learnt: Lemmatiser) -> Lemmatiser:
    from edictor.tagging.analysis import Analyser

    # A model with no lemmatiser of its own may be using the shipped one, which a few revised lemmas must not displace.
    inherited = Analyser(base).lemmatiser if base else None
    return inherited.extended(learnt) if inherited else learnt


def _adapt(base: Engine, sentences: Sentences, progress: Progress, watch: Watch) -> tuple[Engine, Report]:
    seen, unseen = hold_out(sentences)
    report = Report(tagged_tokens(unseen), chosen=(base.name,))
    if unseen:
        watch(report := replace(report, before=Evaluation(base, unseen, portion(progress, 0, 0.05)).overall.accuracy))
        trial = base.adapted(seen, portion(progress, 0.05, 0.45))
        after = Evaluation(trial, unseen, portion(progress, 0.45, 0.5))
        watch(report := replace(report, accuracy=after.overall.accuracy))
    return base.adapted(sentences, portion(progress, 0.5, 1)), report


def _train_best(sentences: Sentences, seconds: float, progress: Progress, watch: Watch) -> tuple[Engine, Report]:
    share = min(0.75, 50_000 / tagged_tokens(sentences))
    report = choose(sentences, seconds, portion(progress, 0, share), watch)
    stages = stages_of(portion(progress, share, 1), len(report.chosen))
    members = [engine_class(name).train(sentences, stage) for name, stage in zip(report.chosen, stages, strict=True)]
    return (members[0] if len(members) == 1 else Vote(members)), report


def _train_named(
    name: str, sentences: Sentences, settings: Mapping[str, Any], progress: Progress, watch: Watch
) -> tuple[Engine, Report]:
    engine = engine_class(name)
    seen, unseen = hold_out(sentences)
    report = Report(chosen=(name,))
    if unseen and tagged_tokens(sentences) <= _LARGEST_TRIAL:
        trial = engine.train(seen, portion(progress, 0, 0.4), **settings)
        score = Evaluation(trial, unseen, portion(progress, 0.4, 0.5)).overall
        watch(report := Report(score.total, ((name, score.accuracy or 0.0),), (name,), accuracy=score.accuracy))
        progress = portion(progress, 0.5, 1)
    return engine.train(sentences, progress, **settings), report
