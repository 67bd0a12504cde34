import ast
import json
from collections import defaultdict
from string import Formatter

from edictor.i18n import catalogue
from edictor.locations import RESOURCES
from tests.messages import PACKAGE, messages

PORTUGUESE = catalogue("pt_BR")
# Qt calls whose text a user reads or hears.
SHOWING = {
    *("QLabel", "QPushButton", "QCheckBox", "QRadioButton", "QGroupBox", "plain_label", "EdictorError", "say"),
    *("setText", "setToolTip", "setWindowTitle", "setPlaceholderText", "setAccessibleName", "addRow", "addTab"),
}


def test_every_message_has_its_portuguese():
    assert [message for message in messages() if not PORTUGUESE.get(message)] == []


def test_no_translation_is_left_over():
    assert set(PORTUGUESE) - set(messages()) == set()


def test_translations_keep_their_fields():
    def fields(message):
        return {name for _text, name, _format, _conversion in Formatter().parse(message) if name}

    assert [english for english, portuguese in PORTUGUESE.items() if fields(english) != fields(portuguese)] == []


def test_a_message_has_one_translation():
    found = defaultdict(list)
    for path in (RESOURCES / "translations" / "pt_BR").glob("*.json"):
        for english, portuguese in json.loads(path.read_text("utf-8")).items():
            found[english].append(portuguese)
    assert {english: all_of for english, all_of in found.items() if len(set(all_of)) > 1} == {}


def test_no_words_reach_the_user_without_passing_through_the_catalogue():
    bare = []
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in SHOWING:
                texts = (each.value for each in node.args[:1] if isinstance(each, ast.Constant))
                bare += (text for text in texts if sum(map(str.isalpha, str(text))) > 2 and text != "E-Dictor")
    assert bare == []
