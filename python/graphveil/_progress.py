"""Shows on standard error that long work is under way."""

import sys
import time
from collections.abc import Callable
from typing import TypeAlias

ProgressCallback: TypeAlias = Callable[[str, int, int], object]
"""Takes the name of a phase, the work done and the work in all."""

PATIENCE = 0.5  # seconds of work before a bar is shown
NOTE_PATIENCE = 5.0  # and before the notes are, or anything in a log
LOG_INTERVAL = 10.0  # seconds between the lines of a log
BAR_WIDTH = 24


class Display:
    """One line that is drawn again and again in a terminal or a notebook, and a line now and then in a log.

    The program's notes are shown too if the work goes on, since some of them say why the work is slow.
    """

    def __init__(self) -> None:
        self._redraws = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._notes_time = time.monotonic() + NOTE_PATIENCE
        self._next_time = time.monotonic() + PATIENCE if self._redraws else self._notes_time
        self._under_way: dict[str, float] = {}  # the share done of each phase, the innermost last
        self._notes: list[str] = []
        self._drawn = ""

    def report(self, phase: str, done: int, total: int) -> None:
        if done < total:
            self._under_way[phase] = done / total
        else:
            self._under_way.pop(phase, None)

    def note(self, note: str) -> None:
        self._notes.append(note)

    def refresh(self) -> None:
        now = time.monotonic()
        if self._notes and now >= self._notes_time:
            self.clear()
            _write("".join(f"graphveil: {note}\n" for note in self._notes))
            self._notes.clear()
        if now < self._next_time or not self._under_way:
            return
        phase, share = next(reversed(self._under_way.items()))
        line = f"graphveil: {phase} [{'#' * int(share * BAR_WIDTH):.<{BAR_WIDTH}}] {share:.0%}"
        if not self._redraws:
            _write(line + "\n")
            self._next_time = now + LOG_INTERVAL
        elif line != self._drawn:
            _write("\r" + line.ljust(len(self._drawn)))
            self._drawn = line

    def clear(self) -> None:
        if self._drawn:
            _write("\r" + " " * len(self._drawn) + "\r")
            self._drawn = ""


def _write(text: str) -> None:
    if sys.stderr is not None:  # a program with only a window has none
        sys.stderr.write(text)
        sys.stderr.flush()
