"""Long work says on a terminal what it is busy with, and leaves other output alone."""

import io
import sys
import threading

import pytest

from racelife.app.output.terminal import working
from racelife.common.threads import doing


class Screen(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.is_terminal, self.shown = is_terminal, threading.Event()

    def isatty(self):
        return self.is_terminal

    def write(self, text):
        if "meshing the shaft" in text:
            self.shown.set()
        return super().write(text)


@pytest.mark.parametrize(("is_terminal", "patience", "shows"), [(True, 0, True), (True, 600, False), (False, 0, False)])
def test_only_long_work_on_a_terminal_shows_its_progress(monkeypatch, is_terminal, patience, shows):
    screen = Screen(is_terminal)
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    with doing("meshing the shaft"), working(patience):
        assert screen.shown.wait(60 if shows else 0.3) == shows
    assert bool(screen.getvalue()) == shows
