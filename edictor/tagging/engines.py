"""The engines by name. Each is imported when it is first used."""

from importlib import import_module

from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.tagging.tagger import Engine, State

AUTO = "auto"  # not an engine, but the choice among them

ENGINES = {
    "vlmm": "edictor.tagging.vlmm:Vlmm",
    "vlmm-right": "edictor.tagging.vlmm_right:VlmmRight",
    "perceptron": "edictor.tagging.perceptron:Perceptron",
    "guided": "edictor.tagging.guided:Guided",
    "factored": "edictor.tagging.factored:Factored",
    "memory": "edictor.tagging.memory:Memory",
    "vote": "edictor.tagging.vote:Vote",
    "context": "edictor.tagging.context:ContextTagger",
}


def engine_class(name: str) -> type[Engine]:
    if name not in ENGINES:
        raise EdictorError(_("this version of E-Dictor has no engine “{name}”.", name=name))
    module, _colon, attribute = ENGINES[name].partition(":")
    found: type[Engine] = getattr(import_module(module), attribute)
    return found


def pack(engine: Engine) -> State:
    """The state of an engine, with the name that `unpack` needs."""
    return {"engine": engine.name, "state": engine.state()}


def unpack(packed: State) -> Engine:
    return engine_class(packed["engine"]).from_state(packed["state"])
