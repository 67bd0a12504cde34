"""The examples in docs/rules.md give what the page says."""

import re
from pathlib import Path

import pytest

from edictor.rules.compiler import compile_grammar
from edictor.rules.findings import try_out
from edictor.rules.triples import triples
from tests.rules.sentences import words

PAGE = (Path(__file__).resolve().parents[2] / "docs" / "rules.md").read_text("utf-8")


@pytest.mark.parametrize("example", re.findall(r"```rules\n(.*?)```", PAGE, re.DOTALL), ids=lambda text: text[:20])
def test_example(example):
    grammar, sentence = compile_grammar(example), words(re.search("# in: (.*)", example)[1])
    findings, analyses = try_out(grammar, [sentence])
    if grammar.searches:
        result = [finding.in_context(sentence)[1] for finding in findings]
    elif grammar.parses:
        result = triples(analyses[0])
    else:
        result = [" ".join(f"{word.form}/{word.tag}" for word in analyses[0].words)]
    assert result == re.findall("# out: (.*)", example)
