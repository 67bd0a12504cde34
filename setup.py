"""Copies the manual into the wheel. All other build settings are in pyproject.toml."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithManual(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            manual = Path(self.build_lib, "edictor", "resources", "manual")
            shutil.copytree("docs", manual, dirs_exist_ok=True)
            shutil.copy("NOTICE.md", manual)


setup(cmdclass={"build_py": BuildWithManual})
