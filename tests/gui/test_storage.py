import errno
import os
import subprocess
import sys
import time
from functools import partial
from unittest.mock import Mock

import pytest
from PySide6.QtWidgets import QApplication

from edictor.formats import native
from edictor.gui.application import report_unexpected
from edictor.gui.window import Window
from edictor.transcription.rendering import transcription


def save_as(editor, path):
    def choose(dialog):
        editor.press("Ctrl+A")
        editor.type(f"{path}\n")

    editor.in_dialog(choose)


@pytest.fixture
def saved(editor, tmp_path):
    path = tmp_path / "cartas de São João.xml"
    editor.open("hum dia")
    save_as(editor, path)
    editor.press("Ctrl+S")
    return path


def first_form(path):
    document = native.load(path)
    return document.texts[0].tokens[0].form_at(document.profile.top_level)


def test_saving_takes_unapplied_typing_and_keeps_a_backup(editor, saved):
    editor.type("um")
    assert editor.window.isWindowModified()
    editor.press("Ctrl+S")
    assert (first_form(saved), first_form(saved.with_suffix(".xml.bak"))) == ("um", "hum")
    assert not editor.window.isWindowModified()
    editor.press("Ctrl+Z")
    assert editor.window.isWindowModified()


def test_closing_offers_to_save(editor, saved):
    editor.type("um")
    editor.answer("Cancel")
    assert not editor.window.close()
    editor.answer("Save")
    editor.press("Ctrl+W")
    assert (editor.workspace.is_open, first_form(saved)) == (False, "um")


def test_a_full_disk_leaves_the_old_file_whole_and_the_work_in_the_window(editor, saved, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = saved.read_bytes()
    editor.type("um\n")
    monkeypatch.setattr(os, "fsync", full)
    editor.answer("Save")
    told = editor.answer("OK")
    editor.press("Ctrl+W")
    assert "the disk is full" in told[0]
    assert (saved.read_bytes(), list(saved.parent.iterdir())) == (before, [saved])
    assert (editor.forms(), editor.window.isWindowModified()) == ("um dia", True)


def test_a_file_changed_outside_is_not_overwritten_unasked(editor, saved):
    outside = saved.read_bytes().replace(b">dia<", b">anno<")
    editor.type("um\n")
    saved.write_bytes(outside)
    asked = editor.answer("Cancel")
    editor.answer("Decide later")
    editor.run("save")
    editor.window.files.notice_outside_change()
    assert "changed by another program" in asked[0]
    assert saved.read_bytes() == outside


def test_a_damaged_file_leaves_the_open_document_as_it_was(editor, saved):
    damaged = saved.with_name("cortado.xml")
    damaged.write_bytes(saved.read_bytes()[:900])
    told = editor.answer("OK")
    editor.window.commands.run(partial(editor.window.files.open, damaged))
    assert "cortado.xml, line" in told[0]
    assert editor.workspace.path == saved


def test_a_file_open_in_another_window_gets_a_warning(editor, saved):
    other = Window()
    asked = editor.answer("Cancel")
    other.files.open(saved)
    assert "already open" in asked[0]
    assert not other.workspace.is_open
    other.deleteLater()


CRASH = """
import os
from PySide6.QtWidgets import QApplication
from edictor.gui.window import Window
application = QApplication([])
window = Window()
window.show()
window.files.new()
window.tabs["transcription"].editor.insertPlainText("nunca ſalvo\\n")
window.files.recovery.autosave()
window.files.recovery.wait()
os._exit(1)
"""


def test_a_transcription_never_saved_is_recovered_after_a_crash(editor, user_folder):
    subprocess.run([sys.executable, "-X", "utf8", "-c", CRASH], timeout=120, check=False)
    editor.answer("Recover")
    editor.window.files.recovery.offer()
    assert transcription(editor.workspace.text) == "nunca ſalvo\n"
    assert editor.window.isWindowModified()
    editor.answer("Don't save")
    editor.press("Ctrl+W")
    assert list((user_folder / "recovery").iterdir()) == []


def test_an_unexpected_error_is_shown_and_logged_and_the_user_can_still_save(editor, saved, caplog):
    editor.type("um\n")
    told = editor.answer("OK")
    report_unexpected(editor.window, ValueError, ValueError("a fault"), None)
    editor.qtbot.waitUntil(lambda: bool(told) and QApplication.activeModalWidget() is None)
    editor.press("Ctrl+S")
    assert "a fault" in caplog.text
    assert first_form(saved) == "um"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a screen")
@pytest.mark.parametrize("display", ["", ":nowhere"])
def test_without_a_screen_the_program_says_so(display):
    environment = {
        name: value for name, value in os.environ.items() if name not in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY")
    }
    result = subprocess.run(
        [sys.executable, "-m", "edictor"],
        env=environment | {"DISPLAY": display},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert result.returncode == 1
    assert len(result.stderr.splitlines()) == 1
    assert "no screen" in result.stderr or "library is missing" in result.stderr


def test_autosave_waits_for_a_pause_in_the_typing_but_not_for_ever(editor, user_folder, monkeypatch):
    recovery, clock = editor.window.files.recovery, [time.monotonic()]
    monkeypatch.setattr("edictor.gui.storage.recovery.time", Mock(monotonic=lambda: clock[0]))
    editor.open("hum dia")
    copies = []
    for seconds in (30, 31):
        clock[0] += seconds
        editor.type("um\n")
        recovery.autosave_if_due()
        recovery.wait()
        copies.append(len(list(user_folder.glob("recovery/*.xml"))))
    assert copies == [0, 1]
