"""Sets E-Dictor up in .venv beside this file, then runs it.

python run.py [FILE or COMMAND ...]   the window, or the command line
python run.py test [PYTEST ARGUMENTS] the tests
python run.py lint                    ruff, mypy and the import check
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
TOOLS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(TOOLS / "python")


def set_up(extra: str) -> None:
    """Installs only when something changed, so that later starts are quick and need no network."""
    stamp = VENV / f"installed-{extra or 'app'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT) + sys.version.encode()).hexdigest()
    if stamp.is_file() and stamp.read_text("ascii") == wanted:
        return
    print("Setting up E-Dictor. This takes a minute or two, once.", file=sys.stderr)
    try:
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    except (subprocess.CalledProcessError, SystemExit):
        sys.exit("Python cannot make a virtual environment. On Debian or Ubuntu, run: sudo apt install python3-venv")
    target = f".[{extra}]" if extra else "."
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "--editable", target], cwd=ROOT, stdout=sys.stderr):
        sys.exit("The set-up failed. It needs the internet the first time; the messages above give the cause.")
    stamp.write_text(wanted, "ascii")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what tells users of an older Python
        sys.exit("E-Dictor needs Python 3.11 or later: https://www.python.org/downloads/")
    task = arguments[0] if arguments and arguments[0] in ("test", "lint") else ""
    set_up(task)
    if task == "test":
        return subprocess.call([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    if task == "lint":
        checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])
        return max(subprocess.call([str(TOOLS / tool), *rest], cwd=ROOT) != 0 for tool, *rest in checks)
    return subprocess.call([PYTHON, "-m", "edictor", *arguments])


if __name__ == "__main__":
    sys.exit(int(main(sys.argv[1:])))
