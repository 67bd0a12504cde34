from argparse import ArgumentParser

import pytest

from edictor.cli import batch
from edictor.errors import EdictorError
from edictor.files import read_text


def shout(source, target):
    return read_text(source).upper().encode()


def run(*words, **options):
    parser = ArgumentParser()
    batch.add_arguments(parser)
    return batch.run(parser.parse_args(list(map(str, words))), shout, **options)


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    for name in ("a.txt", "b.txt", "other/a.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(name)
    monkeypatch.chdir(tmp_path)


def test_without_an_output_the_result_goes_to_stdout(capsys):
    assert run("a.txt") == 0
    assert capsys.readouterr().out == "A.TXT"


def test_a_bad_file_costs_one_line_and_the_others_are_done(tmp_path, capsys):
    assert run("missing.txt", "*.txt", "-o", "out", suffix=".up") == 1
    assert [path.read_text() for path in sorted((tmp_path / "out").glob("*.up"))] == ["A.TXT", "B.TXT"]
    assert capsys.readouterr().err == "missing.txt: it cannot be read: there is no such file or folder.\n"


@pytest.mark.parametrize("output", ["a.txt", ".", "other/../a.txt"])
def test_an_input_is_replaced_only_on_request(tmp_path, output):
    assert run("a.txt", "-o", output) == 1
    assert (tmp_path / "a.txt").read_text() == "a.txt"
    assert run("a.txt", "-o", output, "--overwrite") == 0
    assert (tmp_path / "a.txt").read_text() == "A.TXT"


def test_one_result_never_replaces_another(tmp_path):
    assert run("a.txt", "other", "-o", "out/", folder_suffixes=[".txt"]) == 1
    assert (tmp_path / "out" / "a.txt").read_text() == "A.TXT"


def test_several_inputs_need_a_folder():
    with pytest.raises(EdictorError, match="must name a folder"):
        run("a.txt", "b.txt", "-o", "both.txt")
