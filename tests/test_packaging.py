import runpy
from pathlib import Path

from edictor.cli import COMMANDS

contents = runpy.run_path(str(Path(__file__).parents[1] / "packaging" / "contents.py"))


def packed(with_noncommercial):
    return {Path(source).name for source, _folder in contents["data_files"](with_noncommercial)}


def test_the_open_build_leaves_out_only_what_is_noncommercial():
    left_out = packed(True) - packed(False)
    assert {"tycho-vlmm.model", "portuguese.spelling", "portuguese.json.gz"} <= left_out
    assert {"bosque.model", "carta.xml", "tycho-tags.txt", "NOTICE.md", "docs"} <= packed(False)
    assert not any(name.startswith("tycho") and name.endswith(".model") for name in packed(False))


def test_modules_that_are_imported_by_name_are_packed():
    assert {f"edictor.cli.{name}" for name in COMMANDS} | {"edictor.tagging.vlmm"} <= set(contents["modules"]())
