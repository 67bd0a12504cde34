"""Changing a token's forms. Each function returns a changed copy."""

from difflib import SequenceMatcher

from edictor.document.parts import Edition, Mark
from edictor.document.profile import JUNCTION, SEGMENTATION, Level, Profile
from edictor.document.token import Token, canonical


def with_edition(token: Token, code: str, form: str, profile: Profile, confidence: float | None = None) -> Token:
    """Sets the form at one level; an empty form removes the edition. A `confidence` makes it the machine's."""
    form = " ".join(form.split())
    old = token.edition(code)
    if not form:
        editions = tuple(each for each in token.editions if each is not old)
    elif old is None:
        editions = (*token.editions, Edition(code, form, confidence))
    else:
        editions = tuple(old._replace(form=form, confidence=confidence) if e is old else e for e in token.editions)
    return with_tags_in_step(token, token._replace(editions=editions), profile)


def level_below(level: Level) -> Level:
    """A level that shows what a token would read at `level` without an edition of its own there."""
    return Level("", "", level.reach[1:])


def with_typed_form(token: Token, level: Level, form: str, profile: Profile) -> Token:
    """Makes the token read `form` at `level`.

    Typing what it reads below that level removes the edition, and only adding spaces is a segmentation.
    """
    typed, below = canonical(" ".join(form.split())), level_below(level)
    if typed == canonical(token.form_at(below)):
        return with_edition(token, level.code, "", profile)
    inherited = token.edition_at(below)
    if SEGMENTATION in below.reach and (inherited is None or inherited.level in (JUNCTION, SEGMENTATION)):
        unsegmented = canonical(token.form_at(profile.level(JUNCTION)))
        if " " in typed and typed.replace(" ", "") == unsegmented:
            return with_edition(with_edition(token, level.code, "", profile), SEGMENTATION, form, profile)
    return with_edition(token, level.code, form, profile)


def with_tags_in_step(before: Token, after: Token, profile: Profile) -> Token:
    """`after` with the tags of changed segments marked stale, and without those of segments that are gone."""
    if not after.tags:
        return after
    old, new = before.segments(profile.tagging_level), after.segments(profile.tagging_level)
    if old == new:
        return after
    tags = (
        tag if len(old) == len(new) and old[at] == new[at] else tag._replace(stale=bool(tag.value), form="")
        for at, tag in enumerate(after.tags[: max(len(new), 1)])
        if new or at == 0
    )
    return after._replace(tags=tuple(tags))


def with_original(token: Token, original: str, profile: Profile) -> Token:
    """Corrects the transcription. Breaks, marks and zones keep their places among the letters."""
    if original == token.original:
        return token
    steps = SequenceMatcher(None, token.original, original, autojunk=False).get_opcodes()

    def moved(offset: int) -> int:
        if offset >= len(token.original):
            return len(original)
        _, start, _, new_start, new_stop = next(step for step in steps if offset < step[2])
        return min(new_start + offset - start, new_stop) if offset else 0

    marks = (Mark(mark.kind, moved(mark.start), moved(mark.stop)) for mark in token.marks)
    changed = token._replace(
        original=original,
        # 1.0 deletes a word that starts with its break.
        breaks=tuple(each._replace(offset=max(moved(each.offset), 1)) for each in token.breaks),
        marks=tuple(mark for mark in marks if mark.start < mark.stop),
        zones=tuple(zone._replace(offset=moved(zone.offset)) for zone in token.zones),
    )
    return with_tags_in_step(token, changed, profile)


def with_mark(token: Token, mark: Mark, present: bool = True) -> Token:
    """Puts a mark on a stretch of the original, merging it with its like, or takes it off."""
    covered = {at for each in token.marks if each.kind == mark.kind for at in range(each.start, each.stop)}
    stretch = set(range(mark.start, mark.stop))
    covered = covered | stretch if present else covered - stretch
    starts = sorted(at for at in covered if at - 1 not in covered)
    stops = sorted(at + 1 for at in covered if at + 1 not in covered)
    others = [each for each in token.marks if each.kind != mark.kind]
    marks = [*others, *(Mark(mark.kind, start, stop) for start, stop in zip(starts, stops, strict=True))]
    return token._replace(marks=tuple(sorted(marks, key=lambda each: (each.start, each.stop, each.kind))))


def with_format(token: Token, letter: str, present: bool) -> Token:
    others = [each for each in token.formats if each != letter]
    return token._replace(formats=tuple(sorted([*others, letter] if present else others)))


def confirmed(token: Token) -> Token:
    """The token with the machine's editions accepted as a person's."""
    return token._replace(editions=tuple(edition._replace(confidence=None) for edition in token.editions))


def with_capitals_of(model: str, form: str, source: str) -> str:
    """`form`, which was typed for the word `source`, recased for the same word written as `model`."""
    if model == source:
        return form
    letters, typed_for = "".join(model.split()), "".join(source.split())
    if canonical(form).replace(" ", "") == typed_for and [*map(str.lower, letters)] == [*map(str.lower, typed_for)]:
        own = iter(letters)  # a junction or segmentation: only the spaces differ
        return "".join(" " if each == " " else next(own) for each in canonical(form))
    if _is_in_capitals(model):
        return form.upper()
    if _is_in_capitals(source) and form.isupper():
        form = form.lower()
    at = _first_letter(form)
    if _is_capitalised(model):
        return form[:at] + form[at : at + 1].upper() + form[at + 1 :]
    return form[:at] + form[at : at + 1].lower() + form[at + 1 :] if _is_capitalised(source) else form


def _is_in_capitals(word: str) -> bool:
    return word.isupper() and sum(map(str.isalpha, word)) > 1


def _is_capitalised(word: str) -> bool:
    return word[_first_letter(word) :][:1].isupper()


def _first_letter(word: str) -> int:
    """It may follow a bracket or an apostrophe: [H]um, 'Té."""
    return next((at for at, letter in enumerate(word) if letter.isalnum()), 0)
