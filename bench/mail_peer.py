"""Python's side of the mailbox suite: `write LOG FOLDER`, or `read MBOX`."""

import email.parser
import email.utils
import gzip
import mailbox
import os
import sys


def write(log: str, folder: str) -> None:
    """Write one message for each row of a log, to an mbox and to a Maildir."""
    os.fsync = lambda fd: None  # a Maildir would wait for the disk after each message
    boxes: list[mailbox.Mailbox] = [mailbox.mbox(folder + "/log.mbox"), mailbox.Maildir(folder + "/Maildir")]
    with gzip.open(log, "rt") as rows:
        next(rows)
        for number, row in enumerate(rows):
            sender, recipient, time = row.split()
            message = (
                f"From: {sender}@example.org\nTo: {recipient}@example.org\n"
                f"Date: {email.utils.formatdate(int(time))}\nMessage-ID: <{number}@example.org>\n\nFrom the log\n"
            )
            for box in boxes:
                box.add(message)
    for box in boxes:
        box.close()


def read(path: str) -> None:
    """Count the messages, reading the headers that an import needs in the quickest way: no body is parsed."""
    box = mailbox.mbox(path)
    parser = email.parser.BytesHeaderParser()
    count = 0
    for key in box.iterkeys():
        lines: list[bytes] = []
        for line in box.get_file(key):
            if line == b"\n":
                break
            lines.append(line)
        header = parser.parsebytes(b"".join(lines))
        fields = [header.get_all(name) for name in ("From", "To", "Cc", "Bcc", "Date", "Message-ID", "In-Reply-To")]
        count += fields[0] is not None
    print(count)


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(sys.argv[2], sys.argv[3])
    else:
        read(sys.argv[2])
