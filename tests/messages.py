"""Finds the translatable messages in the source. `python -m tests.messages [PATH...]` lists the untranslated ones."""

import ast
import json
import sys
from pathlib import Path

from edictor.i18n import catalogue

PACKAGE = Path(__file__).resolve().parents[1] / "edictor"
MESSAGE_ARGUMENTS = {"_": 1, "N_": 1, "plural": 2}


def messages(*paths):
    for root in paths or [PACKAGE]:
        for path in sorted(root.rglob("*.py")) if root.is_dir() else [root]:
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                    arguments = node.args[: MESSAGE_ARGUMENTS.get(node.func.id, 0)]
                    yield from (argument.value for argument in arguments if isinstance(argument, ast.Constant))


if __name__ == "__main__":
    missing = {message: "" for message in messages(*map(Path, sys.argv[1:])) if message not in catalogue("pt_BR")}
    print(json.dumps(missing, ensure_ascii=False, indent=1))
