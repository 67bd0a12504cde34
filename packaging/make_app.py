"""Builds the standalone app for this system, and the file that users download.

Run, after `pip install -e .[package]`: python packaging/make_app.py [-o FOLDER] [--without-noncommercial]
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import PIL.Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from edictor.locations import RESOURCES
from edictor.version import VERSION

HERE = Path(__file__).resolve().parent
LOGO = RESOURCES / "icons" / "edictor.svg"


def draw_icon(path: Path) -> Path:
    """The logo as a PNG, ICO or ICNS file, by `path`'s suffix."""
    pixels = QImage(1024, 1024, QImage.Format.Format_RGBA8888)
    pixels.fill(Qt.GlobalColor.transparent)
    with QPainter(pixels) as painter:
        QSvgRenderer(str(LOGO)).render(painter)
    PIL.Image.frombytes("RGBA", (1024, 1024), bytes(pixels.constBits())).save(path)
    return path


def pack_for_linux(output: Path, name: str, _icon: Path) -> Path:
    app, archive = output / "E-Dictor", output / f"{name}-linux-{platform.machine()}.tar.gz"
    for path in (LOGO, HERE / "linux" / "edictor.desktop", HERE / "linux" / "install.sh"):
        shutil.copy(path, app)
    with tarfile.open(archive, "w:gz", compresslevel=6) as tar:
        tar.add(app, app.name)
    return archive


def pack_for_windows(output: Path, name: str, icon: Path) -> Path:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "Inno Setup 6")
    compiler = shutil.which("iscc") or shutil.which("iscc", path=usual)
    if compiler is None:
        sys.exit(f"The app is in {output / 'E-Dictor'}. To make its installer, install Inno Setup 6.")
    values = {"Version": VERSION, "App": output / "E-Dictor", "Icon": icon}
    defined = [f"/D{key}={value}" for key, value in values.items()]
    script = HERE / "windows" / "edictor.iss"
    subprocess.run([compiler, *defined, f"/O{output}", f"/F{name}-setup", script], check=True)
    return output / f"{name}-setup.exe"


def pack_for_macos(output: Path, name: str, _icon: Path) -> Path:
    disk, image = output / "work" / "disk", output / f"{name}-macos-{platform.machine()}.dmg"
    shutil.rmtree(disk, ignore_errors=True)
    subprocess.run(["ditto", output / "E-Dictor.app", disk / "E-Dictor.app"], check=True)  # keeps links and signatures
    (disk / "Applications").symlink_to("/Applications")
    subprocess.run(["hdiutil", "create", "-ov", "-volname", "E-Dictor", "-srcfolder", disk, image], check=True)
    return image


SYSTEMS = {"linux": ("png", pack_for_linux), "win32": ("ico", pack_for_windows), "darwin": ("icns", pack_for_macos)}


def main() -> None:
    parser = argparse.ArgumentParser(description="Builds the standalone app for this system.")
    parser.add_argument("-o", "--output", type=Path, default=HERE.parent / "dist", metavar="FOLDER")
    parser.add_argument("--without-noncommercial", action="store_true", help="leave out the non-commercial models")
    arguments = parser.parse_args()
    output, (icon_suffix, pack) = arguments.output.resolve(), SYSTEMS[sys.platform]
    (work := output / "work").mkdir(parents=True, exist_ok=True)
    icon = draw_icon(work / f"edictor.{icon_suffix}")
    places = ["--distpath", output, "--workpath", work]
    options = ["--icon", icon, *["--without-noncommercial"] * arguments.without_noncommercial]
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", *places, HERE / "edictor.spec", "--", *options]
    subprocess.run(command, check=True)
    print(pack(output, f"E-Dictor-{VERSION}" + "-open" * arguments.without_noncommercial, icon))


if __name__ == "__main__":
    main()
