"""The manual's examples work, and its links lead somewhere."""

import argparse
import doctest
import re
import shlex
from importlib import import_module
from pathlib import Path

import pytest
from lxml import etree

import edictor
from edictor.cli import COMMANDS, main
from edictor.locations import RESOURCES

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "NOTICE.md", *sorted(DOCS.rglob("*.md"))]


def blocks(page, language=r"\w*"):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def test_the_python_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(DOCS / "python-api.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 5) == (0, True)


def test_the_command_line_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    source = edictor.open(RESOURCES / "example" / "carta.xml").text("orig")
    Path("carta.txt").write_text(source, "utf-8")
    for line in blocks(DOCS / "command-line.md", "sh")[0].splitlines():
        assert main(shlex.split(line)[1:]) == 0, line
    assert source.strip() in capsys.readouterr().out


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_shown_has_the_options_shown(name):
    lines = [line for page in PAGES for block in blocks(page) for line in block.splitlines()]
    lines = [line for line in lines if not re.search(r"\[|\b[A-Z]{3,}\b", line)]  # a synopsis is no example
    shown = [shlex.split(line, comments=True) for line in lines if line.startswith(f"edictor {name} ")]
    assert shown
    for words in shown:
        parser = argparse.ArgumentParser()
        import_module(f"edictor.cli.{name}").add_arguments(parser)
        parser.parse_intermixed_args(words[2 : words.index(">") if ">" in words else None])


def test_the_file_format_example_opens_and_passes_the_schema(tmp_path):
    path, schema = tmp_path / "bilhete.xml", etree.RelaxNG(file=str(DOCS / "edictor.rng"))
    path.write_text(blocks(DOCS / "file-format.md", "xml")[0], "utf-8")
    assert [(token.form(), token.lemmas) for token in edictor.open(path).tokens()] == [
        ("chegou", ["chegar"]),
        (".", [""]),
    ]
    for each in (path, RESOURCES / "example" / "carta.xml"):
        schema.assertValid(etree.parse(each))


def test_links_lead_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([\w./-]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    ]
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
