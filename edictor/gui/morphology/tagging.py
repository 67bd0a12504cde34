"""The commands that run a model: tagging in the background, splitting contractions, choosing and training models."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from edictor.document.edits import Edit, TokenChange, rebase, set_field
from edictor.document.tagsets import is_tycho, is_universal
from edictor.errors import EdictorError
from edictor.gui.background import Job, wait_for
from edictor.gui.dialogs import ask
from edictor.i18n import _, plural
from edictor.progress import Progress, portion

if TYPE_CHECKING:
    from edictor.gui.window import Window
    from edictor.tagging.analysis import Analyser


class Tagging:
    """The models are imported only when they are needed, so that the window starts fast."""

    def __init__(self, window: "Window") -> None:
        self._window, self._workspace = window, window.workspace
        self._loading: tuple[object, Job[Analyser]] | None = None
        add = partial(window.commands.add, menu="morphology", needs="token")
        add("tag_text", _("Automatic tagging"), self._tag_text, keys="Ctrl+T", icon="tags", needs="document")
        add("tag_page", _("Tag this page"), self._tag_page, keys="Ctrl+Shift+T")
        add(
            "tag_sentence",
            _("Tag this sentence"),
            lambda: self._tag(self._workspace.selection),
            keys="Ctrl+R",
            tabs=["morphology"],
        )
        add("tag_afresh", _("Tag the text afresh…"), self._tag_afresh)
        add("split_contractions", _("Split contractions and clitics…"), self._split, group=4)
        add("choose_model", _("Tagging model…"), self._choose_model, group=5, needs="document")
        add("train_model", _("Train or adapt a model…"), self._train, group=5, needs="document")

    def _loader(self) -> "Callable[[], Analyser]":
        profile, path = self._workspace.profile, self._workspace.path

        def load() -> "Analyser":
            from edictor.tagging.analysis import load_analyser
            from edictor.tagging.annotation import model_of

            return load_analyser(model_of(profile, path))

        return load

    def prepare(self) -> "Job[Analyser]":
        """Starts loading the model, so that the first correction does not wait for its lemma."""
        load, key = self._loader(), (self._workspace.profile.tagging_model, self._workspace.path)

        def warmed(_progress: Progress) -> "Analyser":
            analyser = load()
            analyser.lemma("abroquelavaõ", "VB-D")  # an unseen word builds the indexes
            return analyser

        if self._loading is None or self._loading[0] != key:
            self._loading = (key, Job(warmed))
        return self._loading[1]

    def lemma_of(self, word: str, tag: str) -> str:
        job = self.prepare()
        job.thread.join()
        try:
            analyser = job.result()
        except EdictorError:  # revising by hand needs no model; tagging will say what is wrong with it
            return ""
        return analyser.lemma(word, tag) if tag in analyser.tags or is_tycho(tag) or is_universal(tag) else ""

    def _tag_text(self, overwrite: bool = False) -> None:
        self._tag(range(len(self._workspace.text.tokens)), overwrite)

    def _tag_page(self) -> None:
        self._tag(self._workspace.text.page_range(self._workspace.page))

    def _tag_afresh(self) -> None:
        question = _("Replace every tag and lemma in this text, the confirmed ones too? You can undo it.")
        if ask(self._window, question, _("Replace them"), _("Cancel")) == 0:
            self._tag_text(overwrite=True)

    def _tag(self, indices: range, overwrite: bool = False) -> None:
        workspace, load = self._workspace, self._loader()
        if not workspace.text.tokens:
            raise EdictorError(_("There is nothing to tag yet. Transcribe the text and generate its structure first."))
        text, snapshot, profile = workspace.text, workspace.text.copy(), workspace.profile
        loading = self.prepare().thread

        def work(progress: Progress) -> Edit:
            from edictor.rules.documents import with_kept_rules
            from edictor.tagging.annotation import tag_text

            loading.join()  # or the model would be read twice at once
            stage = portion(progress, 0, 0.95)
            edit = tag_text(snapshot, profile, load(), indices.start, indices.stop, stage, overwrite=overwrite)
            return with_kept_rules(edit, snapshot, profile, portion(progress, 0.95, 1))

        def finish(edit: Edit) -> None:
            from edictor.tagging.annotation import profile_for

            if text not in workspace.document.texts or workspace.profile.tagging_level != profile.tagging_level:
                raise EdictorError(_("The text or its tagging level changed during tagging. Tag it again."))
            edit = rebase(edit, snapshot, text)
            widened = set_field(workspace.document, "profile", profile_for(edit, workspace.profile))
            workspace.apply(widened + edit, _("Automatic tagging"))
            count = sum(len(step.splices) for step in edit if isinstance(step, TokenChange))
            done = plural("{count} token tagged.", "{count} tokens tagged.", count)
            hint = _("Tab goes to the next doubtful tag.")
            self._window.say(f"{done} {hint}" if count else _("Tagging changed nothing."))

        self._window.background.run(_("Tagging…"), work, finish)
        self._window.show_tab("morphology")

    def _split(self) -> None:
        from edictor.tagging.splitting import split_contractions

        workspace = self._workspace
        question = _("Write “do” as “de o” and “dar-lhe” as “dar lhe”, as segments? The original stays as it is.")
        answer = ask(self._window, question, _("In the selection"), _("In the whole text"), _("Cancel"))
        if answer < 2:
            text, profile = workspace.text, workspace.profile
            snapshot, indices = text.copy(), range(len(text.tokens)) if answer else workspace.selection
            edit = wait_for(self._window, _("Splitting…"), lambda _: split_contractions(snapshot, profile, indices))
            workspace.apply(rebase(edit, snapshot, text), _("Split contractions"))
            count = sum(len(step.splices) for step in edit if isinstance(step, TokenChange))
            self._window.say(plural("{count} word split.", "{count} words split.", count))

    def _choose_model(self) -> None:
        from edictor.gui.morphology.model_choice import choose_model

        choose_model(self._window)

    def _train(self) -> None:
        from edictor.gui.morphology.training import train

        train(self._window)
        self._loading = None  # a model may have been saved under the same name
