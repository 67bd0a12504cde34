"""Where the program's own files and the user's settings live."""

import os
from pathlib import Path

RESOURCES = Path(__file__).parent / "resources"


def user_folder() -> Path:
    """The folder of settings, the default profile, trained models and recovery files. It may not exist yet."""
    if chosen := os.environ.get("EDICTOR_HOME"):
        return Path(chosen)
    import platformdirs

    # Not "E-Dictor": on Windows, 1.0 keeps its own settings under that name.
    return platformdirs.user_data_path("e-dictor-2", appauthor=False, roaming=True)
