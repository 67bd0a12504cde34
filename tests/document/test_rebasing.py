from edictor.document import junction, structure
from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.edits import Draft, rebase, rewrite
from edictor.document.profile import tycho_profile
from edictor.transcription.structuring import structure as structured

PROFILE = tycho_profile()


def test_background_work_lands_only_on_tokens_that_did_not_change_meanwhile():
    document = Document([structured("ora hum tam bem dous de certo", PROFILE)], PROFILE)
    live = document.texts[0]
    snapshot = live.copy()
    work = Draft(snapshot)
    work[1] = with_edition(work[1], "mod", "um", PROFILE, 0.9)
    work[4] = with_edition(work[4], "mod", "dois", PROFILE, 0.9)
    junction.draft_join(work, (2, 3), PROFILE, 0.9)
    junction.draft_join(work, (5, 6), PROFILE, 0.9)
    document.apply(rewrite(live, {6: with_edition(live.tokens[6], "mod", "perto", PROFILE)}))
    document.apply(rewrite(live, {1: with_edition(live.tokens[1], "mod", "uns", PROFILE)}))
    document.apply(structure.insert_tokens(live, 0, structured("e", PROFILE).tokens, after=False))
    document.apply(rebase(work.edit(), snapshot, live))
    assert " ".join(token.form_at(PROFILE.top_level) for token in live.tokens) == "e ora uns tambem dois de perto"
