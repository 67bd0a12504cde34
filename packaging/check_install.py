"""Checks that an installed E-Dictor runs the whole workflow, away from the checkout.

Run: python packaging/check_install.py TARGET...
A target is `wheel` (built from the last commit), `git` (this repository's URL), or the path of a built program.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LETTER = "Recebi a carta de VM. e tive hum grande goſto.\nElla chegou no anno paſſado, com muyta preſſa."
# Something that each format's file must hold.
EXPORTS = {
    "txt": "muita",
    "html": "muita",
    "tagged": "carta/N",
    "lexicon-csv": "muyta",
    "lexicon-html": "muyta",
    "tei": "goſto",
    "conllu": "\tNOUN",
    "docx": "carta",
}


def install(target: str, folder: Path) -> Path:
    """Installs into a new environment, and gives its program."""
    venv.create(folder / "venv", with_pip=True, symlinks=os.name != "nt")
    tools = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    source = f"git+{ROOT.as_uri()}"
    if target == "wheel":
        subprocess.run(["git", "clone", "--quiet", ROOT, folder / "clone"], check=True)
        subprocess.run(
            [sys.executable, "-m", "build", "--outdir", folder, folder / "clone"], check=True, stdout=subprocess.DEVNULL
        )
        source = str(next(folder.glob("*.whl")))
    subprocess.run([tools / "python", "-m", "pip", "install", "--quiet", "--no-compile", source], check=True)
    return tools / "edictor"


class Workflow:
    def __init__(self, program: Path, folder: Path, has_every_model: bool) -> None:
        self.program, self.folder, self.has_every_model = program, folder, has_every_model
        shutil.copytree(ROOT / "edictor" / "resources" / "example", folder / "exemplo")
        self.home = folder / "definições"
        inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        self.environment = inherited | {"EDICTOR_HOME": str(self.home), "EDICTOR_LANGUAGE": "en"}

    def run(self, *words: str) -> str:
        done = subprocess.run(
            [self.program, *words], cwd=self.folder, env=self.environment, capture_output=True, encoding="utf-8"
        )
        if done.returncode:
            sys.exit(f"edictor {' '.join(words)} failed:\n{done.stderr}")
        return done.stdout

    def expect(self, wanted: str, *words: str) -> None:
        if wanted not in (printed := self.run(*words)):
            sys.exit(f"edictor {' '.join(words)} did not give “{wanted}”:\n{printed}")

    def check_commands(self) -> None:
        (self.folder / "carta nº 1.txt").write_text(LETTER, "utf-8")
        self.run("convert", "carta nº 1.txt", "-o", "original.xml")
        self.run("normalize", "original.xml", "-o", "edição.xml")
        self.run("tag", "edição.xml", "-o", "etiquetas.xml")
        self.run("rules", "portuguese", "etiquetas.xml", "-o", "carta.xml")
        self.expect("Recebi a", "search", "carta", "carta.xml")
        self.expect("hum grande goſto.", "export", "carta.xml", "--format", "txt", "--level", "orig")
        for name, wanted in EXPORTS.items():
            self.run("export", "carta.xml", "--format", name, "-o", f"saída.{name}")
            path = self.folder / f"saída.{name}"
            data = zipfile.ZipFile(path).read("word/document.xml") if name == "docx" else path.read_bytes()
            needs_spelling_model = wanted in ("muita", "muyta")
            if wanted.encode() not in data and (self.has_every_model or not needs_spelling_model):
                sys.exit(f"The {name} export lacks “{wanted}”.")
        for name in ("html", "docx"):  # images and comments need more of the libraries
            self.run("export", "exemplo/carta.xml", "--format", name, "-o", f"exemplo.{name}")
        for name in ("tei", "docx", "conllu"):
            self.expect("Recebi", "convert", f"saída.{name}")
        self.run("train", "saída.tagged", "--engine", "vlmm", "-o", "meu.model")
        self.expect("100", "evaluate", "saída.tagged", "--model", "meu.model")
        (self.folder / "várias").mkdir()
        self.run("tag", "original.xml", "edição.xml", "-o", "várias")  # in worker processes
        self.expect("carta/N", "export", "várias/original.xml", "--format", "tagged")

    def check_window(self) -> None:
        """The window opens a document with its facsimile, in Portuguese, and logs no error."""
        environment = {"QT_QPA_PLATFORM": "offscreen"} | self.environment | {"EDICTOR_LANGUAGE": "pt_BR"}
        with subprocess.Popen([self.program, "exemplo/carta.xml"], cwd=self.folder, env=environment) as window:
            deadline = time.monotonic() + 120
            while window.poll() is None and not any(self.home.glob("locks/*")) and time.monotonic() < deadline:
                time.sleep(0.2)
            time.sleep(4)
            is_open = window.poll() is None and any(self.home.glob("locks/*"))
            window.kill()
        log = self.home / "edictor.log"
        if not is_open or log.exists():
            sys.exit("The window failed.\n" + (log.read_text("utf-8") if log.exists() else ""))


def main() -> None:
    parser = argparse.ArgumentParser(description="Checks that an installed E-Dictor runs the whole workflow.")
    parser.add_argument("targets", nargs="+", metavar="TARGET", help="wheel, git, or the path of a built program")
    parser.add_argument("--without-noncommercial", action="store_true", help="the program was built that way")
    arguments = parser.parse_args()
    for target in arguments.targets:
        with tempfile.TemporaryDirectory(prefix="instalação ", ignore_cleanup_errors=True) as scratch:
            program = install(target, Path(scratch)) if target in ("wheel", "git") else Path(target).resolve()
            workflow = Workflow(program, Path(scratch, "meus textos"), not arguments.without_noncommercial)
            workflow.check_commands()
            workflow.check_window()
        print(f"{target}: the workflow runs.")


if __name__ == "__main__":
    main()
