"""Runs the Go program as `graphveil client`. Everything passes through pipes, so nothing is ever left on disk."""

import contextlib
import json
import logging
import os
import queue
import shutil
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from ._errors import GraphveilError, InputError, UsageError, warn
from ._progress import Display, ProgressCallback

PROTOCOL_VERSION = 1
EXIT_FAILURE, EXIT_USAGE, EXIT_SHORTFALL, EXIT_INTERRUPTED = 1, 2, 3, 130
WAKE_INTERVAL = 0.1  # seconds; in Windows, Ctrl-C is seen only between waits
TIME_TO_END = 0.8  # seconds that an interrupted program has to tidy up

# The command only notes that a plan is for another network. A note is easy to miss here, so that one is a warning.
OTHER_NETWORK = "a network that differs from this one"

logger = logging.getLogger("graphveil")


@dataclass
class Request:
    """A command line, and the files and lists that names in it stand for."""

    args: list[str]
    files: dict[str, bytes] = field(default_factory=dict)
    lists: dict[str, list[list[str]]] = field(default_factory=dict)

    def chunks(self) -> list[bytes]:
        sizes = [{"name": name, "size": len(content)} for name, content in self.files.items()]
        head = {"version": PROTOCOL_VERSION, "args": self.args, "files": sizes, "lists": self.lists}
        return [json.dumps(head).encode() + b"\n", *self.files.values()]


@dataclass
class Reply:
    """What a command printed."""

    output: bytes = b""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    timings: dict[str, float] = field(default_factory=dict)


def own_program() -> str | None:
    """Return the program that GRAPHVEIL_PROGRAM names, or else the one that came with the package."""
    if chosen := os.environ.get("GRAPHVEIL_PROGRAM"):
        return chosen
    packed = Path(__file__).with_name("bin") / ("graphveil.exe" if sys.platform == "win32" else "graphveil")
    return str(packed) if packed.is_file() else None


def find_program() -> str:
    """Return the path of the Go program that this package runs."""
    program = own_program() or shutil.which("graphveil")
    if program is None:
        raise GraphveilError(
            "the graphveil program is neither in this package nor on the path; "
            "install the package with pip, or name the program in GRAPHVEIL_PROGRAM"
        )
    return program


def run(request: Request, *, progress: ProgressCallback | bool = False, warns: bool = True) -> Reply:
    """Run a command and raise its error, if any. A shortfall is none, since the plan tells of it."""
    reply = Reply()
    display = Display()
    try:
        with _Child(request) as child:
            for line in child.lines():
                if line:
                    _take_event(line, reply, display, progress, warns)
                if progress is True:
                    display.refresh()
            status, reply.output = child.finish()
    finally:
        display.clear()

    if status in (0, EXIT_SHORTFALL):
        return reply
    if status == EXIT_INTERRUPTED:
        raise KeyboardInterrupt
    message = "\n".join(reply.errors) or f"the graphveil program ended with status {status}"
    raise {EXIT_FAILURE: InputError, EXIT_USAGE: UsageError}.get(status, GraphveilError)(message)


def _take_event(line: bytes, reply: Reply, display: Display, progress: ProgressCallback | bool, warns: bool) -> None:
    try:
        event = json.loads(line)
        kind, text = event["kind"], event["text"]
    except (ValueError, KeyError, TypeError):  # from a crash, or from a program that is too old to have clients
        reply.errors.append(line.decode(errors="replace").rstrip())
        return

    if kind == "progress":
        report = progress if callable(progress) else display.report
        report(text, event.get("done", 0), event.get("total", 0))
    elif kind == "warning" or (kind == "note" and OTHER_NETWORK in text):
        reply.warnings.append(text)
        if warns:
            display.clear()
            warn(text)
    elif kind == "note":
        reply.notes.append(text)
        display.note(text)
        logger.info("%s", text)
    elif kind == "timing":
        reply.timings[text] = event.get("seconds", 0.0)
    elif kind == "error":
        reply.errors.append(text)


class _Child:
    """The running program, which ends when the `with` block does.

    Each pipe has a thread, since Windows cannot wait on several. The program's input stays open while it works: it
    stops when that closes, which also happens if Python is killed.
    """

    def __init__(self, request: Request) -> None:
        chunks = request.chunks()
        program = find_program()
        pipe = subprocess.PIPE
        no_console = getattr(subprocess, "CREATE_NO_WINDOW", 0)
        try:
            self._process = subprocess.Popen(
                [program, "client"], stdin=pipe, stdout=pipe, stderr=pipe, creationflags=no_console
            )
        except OSError as cause:
            raise GraphveilError(f"cannot start {program}: {cause.strerror}") from cause
        self._hang_up = threading.Event()
        self._lines: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._output = b""
        _serve(self._process.stdin, lambda stream: self._send(stream, chunks))
        _serve(self._process.stderr, self._read_lines)
        self._output_reader = _serve(self._process.stdout, self._read_output)

    def __enter__(self) -> "_Child":
        return self

    def __exit__(self, *_: object) -> None:
        self._hang_up.set()
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(TIME_TO_END)
        finally:  # also after a second Ctrl-C
            self._process.kill()
            self._process.wait()

    def lines(self) -> Iterator[bytes]:
        """Yield each line of standard error until it ends, and an empty one whenever none has come for a while."""
        while True:
            try:
                line = self._lines.get(timeout=WAKE_INTERVAL)
            except queue.Empty:
                line = b""
            if line is None:
                return
            yield line

    def finish(self) -> tuple[int, bytes]:
        """Return the exit status and the standard output."""
        self._output_reader.join()
        return self._process.wait(), self._output

    def _send(self, stream: IO[bytes], chunks: list[bytes]) -> None:
        stream.writelines(chunks)
        stream.flush()
        self._hang_up.wait()
        if self._process.returncode is None:
            stream.write(b"\n")  # closing is not enough if a forked process holds the pipe too

    def _read_lines(self, stream: IO[bytes]) -> None:
        try:
            for line in stream:
                self._lines.put(line)
        finally:
            self._lines.put(None)

    def _read_output(self, stream: IO[bytes]) -> None:
        self._output = stream.read()


def _serve(stream: IO[bytes] | None, work: Callable[[IO[bytes]], None]) -> threading.Thread:
    """Start a thread that works on a pipe and then closes it."""
    assert stream is not None

    def work_and_close() -> None:
        with contextlib.suppress(OSError), stream:  # if the pipe breaks, the exit status says why
            work(stream)

    thread = threading.Thread(target=work_and_close, name="graphveil pipe", daemon=True)
    thread.start()
    return thread
