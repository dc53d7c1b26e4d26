"""The `graphveil` command, for those who installed the package with pip."""

import os
import signal
import subprocess
import sys

from ._program import own_program


def main() -> None:
    """Hand over to the Go program."""
    program = own_program()  # the one on the path may be this script
    if program is None:
        sys.exit("graphveil: this package does not hold the program; install it with pip")
    command = [program, *sys.argv[1:]]
    if sys.platform == "win32":  # where one program cannot take the place of another
        signal.signal(signal.SIGINT, lambda *_: None)  # the program gets Ctrl-C too, and decides
        sys.exit(subprocess.call(command))
    else:
        os.execvp(program, command)


if __name__ == "__main__":
    main()
