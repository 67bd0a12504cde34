import io
import zipfile

import numpy as np
import pytest

from edictor.errors import EdictorError
from edictor.tagging import models
from edictor.tagging.models import Model, available_models, default_model_name, load_model, read_notice, save_model
from edictor.tagging.vlmm import Vlmm
from tests.tagging.toy import toy_corpus


@pytest.fixture
def path(tmp_path):
    save_model(Model(Vlmm.train(toy_corpus(20)), "Toy", "Us", "Free", "xpos"), tmp_path / "toy.model")
    return tmp_path / "toy.model"


def rewrite(path, name, change):
    with zipfile.ZipFile(path) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    members[name] = change(members[name])
    with zipfile.ZipFile(path, "w") as archive:
        for member, content in members.items():
            archive.writestr(member, content)


def npy(array):
    np.save(buffer := io.BytesIO(), array)
    return buffer.getvalue()


def test_a_model_carries_its_notice(path):
    assert read_notice(path) == ("vlmm", "Toy", "Us", "Free", "xpos")


def test_a_model_saved_again_is_read_again(path):
    save_model(Model(load_model(path).tagger, "Another"), path)
    assert load_model(path).description == "Another"


def test_the_default_model_is_whatever_is_installed(path, tmp_path, monkeypatch):
    monkeypatch.setattr(models, "SHIPPED_FOLDER", tmp_path / "shipped")
    with pytest.raises(EdictorError, match="no tagging model is installed"):
        load_model()
    for folder, name in ((models.user_models_folder(), "mine"), (models.SHIPPED_FOLDER, "tycho")):
        folder.mkdir()
        (folder / f"{name}.model").write_bytes(path.read_bytes())
        assert default_model_name() == name
    assert list(available_models()) == ["tycho", "mine"]
    assert load_model("mine").description == "Toy"
    with pytest.raises(EdictorError, match=r"tyco: there is no such model.*tycho, mine"):
        load_model("tyco")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-30],
        lambda data: data[:300] + bytes(40) + data[340:],
        lambda data: b"o/D dia/N",
    ],
)
def test_a_damaged_file_gets_a_clear_error(path, damage):
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(EdictorError, match=r"toy\.model: it is damaged"):
        load_model(path)


@pytest.mark.parametrize("array", [np.array([10**6]), np.array([np.nan]), np.array([{}], object), np.zeros((2, 2))])
def test_every_array_is_checked(path, array):
    whole = path.read_bytes()
    for number, name in enumerate(name for name in zipfile.ZipFile(io.BytesIO(whole)).namelist() if ".npy" in name):
        (copy := path.with_name(str(number))).write_bytes(whole)
        rewrite(copy, name, lambda _: npy(array))
        with pytest.raises(EdictorError, match="damaged"):
            load_model(copy)


@pytest.mark.parametrize(
    ("old", "new", "message"), [(b'"version":1', b'"version":2', "later version"), (b"vlmm", b"os", "no engine “os”")]
)
def test_a_model_from_a_later_version_says_so(path, old, new, message):
    rewrite(path, "model.json", lambda data: data.replace(old, new))
    with pytest.raises(EdictorError, match=rf"toy\.model: .*{message}"):
        load_model(path)
