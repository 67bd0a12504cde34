import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["EDICTOR_LANGUAGE"] = "en"

settings.register_profile(
    "seeded", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """Keeps each test away from the real settings, and from the other tests'."""
    folder = tmp_path_factory.mktemp("user")
    monkeypatch.setenv("EDICTOR_HOME", str(folder))
    return folder


@pytest.fixture(scope="session")
def shared():
    """The folder of outside corpora and samples, which is not part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent")
    return folder
