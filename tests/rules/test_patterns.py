import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.errors import EdictorError
from edictor.rules.compiler import compile_grammar, load_grammar
from edictor.rules.engine import analyse
from edictor.rules.search import find
from edictor.rules.words import Word
from tests.rules.sentences import run, words

TEXT = words("A/D-F/o velha/ADJ-F boa/ADJ-F mãe/N do/P+D rei/NPR não/NEG o/CL teve/TR-D/ter ,/, sua/PRO$-F ./.")


def found(pattern, sentence=TEXT):
    matches = find(compile_grammar(pattern).searches, [sentence])
    return [" ".join(word.form for word in sentence[match.start : match.end]) for match in matches]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("NOUN", ["mãe", "rei"]),
        ("NOUN<type:P>", ["rei"]),
        ("ADJ+ N", ["velha boa mãe"]),
        ("ADJ{2}", ["velha boa"]),
        ("D-F ADJ*", ["A velha boa"]),
        ("DET [X]* NOUN", ["A velha boa mãe"]),
        ("P+D|PRO$-F", ["do", "sua"]),
        ("<tag:P+D>", ["do"]),
        ("<tag:(TR|HV)-.*>", ["teve"]),
        ("PRP<plus:DET>", ["do"]),
        ("<token:a>", []),
        ("<word:a|do, !lemma:o>", ["do"]),
        ("<token:.>", ["."]),
        ("<token:,|.>", [",", "."]),
        ('","', [","]),
        ("^ X", ["A"]),
        ("X $", ["."]),
        ("[!X] X", ["A"]),
        ("[!ADJ] ADJ", ["velha"]),
        ("X [[N] [PRP]]", ["boa"]),
        ("$Have = haver ter\nVERB<lemma:$Have>", ["teve"]),
        ("SMALL = CL|NEG\nSMALL+ # a comment", ["não o"]),
        (unicodedata.normalize("NFD", "<word:MÃE>"), ["mãe"]),
    ],
)
def test_patterns_as_searches(pattern, expected):
    assert found(pattern) == expected


def test_decomposed_words_and_original_spellings_are_found():
    word = Word(unicodedata.normalize("NFD", "mãe"), "N", original="may")
    assert found("<token:m.e>", [word]) == found("<original:may>", [word]) == [word.form]


LETTERS = {"N": "n", "P": "p", "C": "c"}
REPEATS = st.sampled_from(["", "?", "*", "+", "{2}", "{0,2}"])
CONTEXTS = st.recursive(
    st.sampled_from([("[N]", "n"), ("[P]", "p"), ("[N|C]", "[nc]"), ("[X]", ".")]),
    lambda inner: st.one_of(
        st.builds(lambda a, b: (f"[{a[0]} {b[0]}]", a[1] + b[1]), inner, inner),
        st.builds(lambda a, b: (f"[[{a[0]}]|[{b[0]}]]", f"(?:{a[1]}|{b[1]})"), inner, inner),
        st.builds(lambda a, repeat: (f"[[{a[0]}]{repeat}]", f"(?:{a[1]}){repeat}"), inner, REPEATS),
    ),
    max_leaves=3,
)


@given(CONTEXTS, CONTEXTS, CONTEXTS, st.lists(st.lists(st.sampled_from([*LETTERS, "NEG"]), max_size=9), min_size=6))
def test_matching_equals_regular_expressions_over_the_words_left(before, between, after, sentences):
    grammar = compile_grammar(f"Single: NEG\nRemove\n%\ndepL: {before[0]} P {between[0]} N {after[0]}")
    for tags, analysis in zip(sentences, analyse(grammar, [[Word("x", t) for t in s] for s in sentences]), strict=True):
        left = [index for index, tag in enumerate(tags) if tag != "NEG"]
        text = "".join(LETTERS[tags[index]] for index in left)
        expected = {}
        for p in (p for p in range(len(text)) if re.fullmatch(f".*{before[1]}p", text[: p + 1])):
            for n in range(p + 1, len(text)):
                if re.fullmatch(between[1], text[p + 1 : n]) and re.match(f"n{after[1]}", text[n:]):
                    expected.setdefault(left[p], left[n])
        assert {arc.dependent: arc.head for arc in analysis.arcs} == expected


def test_nested_repeats_finish_on_a_very_long_sentence():
    assert not run("depL: N [[[[N]* [N]*]* [N]+]*]* VB", "a/N " * 3000).arcs


@pytest.mark.parametrize("expression", ["(a|aa)+(a|aa)+b.", "((a{999}){999}){999}", "(a(?R)?)*"])
def test_a_runaway_regular_expression_is_stopped(expression):
    with pytest.raises(EdictorError, match=r"line 1, column 17: the regular expression .* is too complex"):
        run(f"Single: X<token:{expression}>\nCorr: tag:N", "a" * 80 + "b/P")


def test_rules_that_undo_each_other_are_stopped():
    with pytest.raises(EdictorError, match="line 1: this rule is too slow"):
        run("Single: N\nCorr: tag:P\nNEXT\nSingle: P\nCorr: tag:N\nRecursivity", "a/N " * 900)


@pytest.mark.parametrize(
    ("rules", "line", "column", "cause"),
    [
        ("SpecL: DET NUON", 1, 12, "Did you mean “NOUN”"),
        ("\nSpecL: DET NOUN<numbr:P>", 2, 17, "Did you mean “number”"),
        ("SpecL: DET NOUN<number:X>", 1, 24, "S (Sing), P (Plur)"),
        ("SpecL: DET NOUN<type:Z>", 1, 22, "type takes"),
        ("SpecL: DET NOUN<number:P", 1, 16, "never closed"),
        ("SpecL: DET [ADJ NOUN", 1, 12, "never closed"),
        ("SpecL: DET ADJ NOUN", 1, 16, "joins two words"),
        ("Single: DET NOUN", 1, 13, "acts on one word"),
        ("Spec: DET NOUN", 1, 1, "ends in L or R"),
        ("SpecL: DET NOUN\nAgrement: number", 2, 1, "Did you mean “Agreement”"),
        ("SpecL: DET NOUN\nCorr: tag:N", 2, 1, "Single rule"),
        ("SpecL: DET NOUN\n%\nAgreement: number", 3, 1, "under a rule"),
        ("SpecL: DET NOUN\nNEXT\n%", 2, 1, "between two rules"),
        ("Single: X Corr: tag:N", 1, 11, "line of its own"),
        ("Single: X\nCorr: tag:NN", 2, 11, "no tag"),
        ("X<lemma:$Verbs>", 1, 9, "no word class"),
        ("X<token:a(b >", 1, 9, "not a valid regular expression"),
        ("[X]{999} N", 1, 1, "too long"),
        ("[" * 500, 1, 13, "too long"),
        ("[N]", 1, 1, "needs a word"),
        ("Include: ../secret", 1, 10, "neither a shipped grammar"),
    ],
)
def test_a_mistake_has_its_line_column_and_cause(rules, line, column, cause):
    with pytest.raises(EdictorError) as caught:
        compile_grammar(rules)
    assert (caught.value.line, caught.value.column) == (line, column)
    assert cause in caught.value.cause


PIECES = [*'[]<>|&:,?*+{}$^!"%#=@\n (\\1', "Single:", "aL:", "Corr:", "Add:", "tag", "token", "N", "X", "NEXT"]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=12).map("".join), min_size=30, max_size=30))
def test_any_text_compiles_or_is_refused_with_a_place(texts):
    for text in texts:
        try:
            analyse(compile_grammar(text), [TEXT])
        except EdictorError as error:
            assert error.line and error.column


def test_classes_and_types_come_from_files_beside_the_grammar(tmp_path):
    folder = tmp_path / "grammar"
    folder.mkdir()
    (folder / "verbs.txt").write_text("ter # to have\r\ntomar", "utf-16")
    (folder / "types.txt").write_text("Object HeadDep obj\nInclude: main.txt", "utf-8")
    (folder / "main.txt").write_text("Include: types.txt\n$V = @verbs.txt\nObject: VERB<lemma:$V> N", "utf-8")
    assert analyse(load_grammar(folder / "main.txt"), [words("tomar/VB chá/N")])[0].links[1].relation == "obj"
    (tmp_path / "outside.txt").write_text("ter", "utf-8")
    with pytest.raises(EdictorError, match="neither"):
        compile_grammar("$V = @../outside.txt", file=folder / "main.txt")


def test_a_tagset_of_ones_own():
    grammar = compile_grammar("Single: Ddms [Scmp]\nCorr: tag:Ddmp", tags={"Ddms", "Ddmp", "Scmp"})
    assert analyse(grammar, [words("os/Ddms reis/Scmp")])[0].words[0].tag == "Ddmp"
