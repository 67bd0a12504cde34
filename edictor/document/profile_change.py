"""Giving a document another profile, with none of its work lost."""

from collections import Counter
from dataclasses import replace

from edictor.document.document import Document
from edictor.document.edits import Edit, rewrite, set_field
from edictor.document.profile import Profile


def levels_in_use(document: Document) -> Counter[str]:
    """How many editions each level has, by code. Those inside a junction count, since parting it brings them back."""
    tokens = (token for text in document.texts for token in text.tokens if token.editions)
    return Counter(edition.level for token in tokens for each in (token, *token.parts) for edition in each.editions)


def keeping_levels(new: Profile, old: Profile, used: Counter[str]) -> Profile:
    """`new` with the `used` levels that it lacks, each after the level that it followed in `old`."""
    levels = list(new.levels)
    for level in old.levels:
        codes = [each.code for each in levels]
        if used[level.code] and level.code not in codes:
            below = max(codes.index(code) for code in level.reach if code in codes)
            levels.insert(below + 1, level)
    return replace(new, levels=tuple(levels))


def change_profile(document: Document, profile: Profile) -> tuple[Edit, int]:
    """Also gives how many tagged tokens now fall into other segments. Their tags are kept, and marked stale."""
    edit = set_field(document, "profile", profile)
    before, after, count = document.profile.tagging_level, profile.tagging_level, 0
    for text in document.texts if before.reach != after.reach else ():
        changed = {
            index: token._replace(tags=tuple(tag._replace(stale=bool(tag.value)) for tag in token.tags))
            for index, token in enumerate(text.tokens)
            if token.tags and token.editions and len(token.segments(before)) != len(token.segments(after))
        }
        edit, count = edit + rewrite(text, changed), count + len(changed)
    return edit, count
