"""The user's own choices about the window. Those about a project's texts are in its profile."""

from typing import TypeVar

from PySide6.QtCore import QByteArray, QSettings

from edictor.locations import user_folder

Value = TypeVar("Value", bool, int, float, str, list[str], QByteArray)


class Settings:
    def __init__(self) -> None:
        self._store = QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)

    def get(self, name: str, default: Value) -> Value:
        """The stored value, which has the type of `default`."""
        if not self._store.contains(name):
            return default
        value = self._store.value(name, default, type=type(default))
        return value if isinstance(value, type(default)) else default

    def set(self, name: str, value: Value) -> None:
        self._store.setValue(name, value)

    def flush(self) -> None:
        self._store.sync()
