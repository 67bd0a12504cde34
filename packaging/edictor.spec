# PyInstaller's definition of the standalone app, on every system. make_app.py runs it.
import argparse
import sys
from pathlib import Path

from PyInstaller.utils.hooks import qt

sys.path.insert(0, SPECPATH)
import contents

from edictor.version import VERSION

parser = argparse.ArgumentParser()
parser.add_argument("--icon", required=True)
parser.add_argument("--without-noncommercial", action="store_true")
options = parser.parse_args()

# Plugins are left out before the analysis, so that the libraries that only they need are left out too.
collect_plugins = qt.pyside6_library_info.collect_plugins
qt.pyside6_library_info.collect_plugins = lambda kind: [
    plugin for plugin in collect_plugins(kind) if not contents.is_unused_qt(plugin[0])
]

analysis = Analysis(
    [str(Path(SPECPATH, "launcher.py"))],
    pathex=[str(contents.ROOT)],
    datas=list(contents.data_files(not options.without_noncommercial)),
    hiddenimports=contents.modules(),
    module_collection_mode={"docx": "pyz+py"},  # it finds its templates through its modules' own folders
    excludes=["torch", "tkinter", "setuptools", "pytest", "html5lib", "yaml", "PySide6.QtNetwork", "readline"],
)
archive = PYZ(analysis.pure)
shared = {"exclude_binaries": True, "upx": False, "icon": None if sys.platform == "linux" else options.icon}
programs = [EXE(archive, analysis.scripts, name="edictor", console=True, **shared)]
if sys.platform != "linux":
    # A second program for the double click, which opens no console. It comes last: a Mac bundle starts as the last.
    programs.append(EXE(archive, analysis.scripts, name="E-Dictor", console=False, **shared))
datas = [entry for entry in analysis.datas if not contents.is_unused_qt(entry[0])]
folder = COLLECT(*programs, analysis.binaries, datas, name="E-Dictor", upx=False)

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="E-Dictor.app",
        icon=options.icon,
        version=VERSION,
        bundle_identifier="org.e-dictor.editor",
        info_plist={
            "CFBundleExecutable": "E-Dictor",
            "CFBundleLocalizations": ["en", "pt-BR"],
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
        },
    )
