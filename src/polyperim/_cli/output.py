"""Where results go: standard output, or a file that is replaced whole or not at all."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from polyperim._errors import InputError, RunError
from polyperim._files import atomic_write
from polyperim._write.formats import BY_EXTENSION, Format, render
from polyperim._write.report import Report

_LONGEST_BFILE_LINE = 1000
_PICTURES = (".png", ".svg", ".pdf", ".jpg", ".jpeg", ".gif", ".eps")


def check_output(path: Path | None) -> None:
    """Refuse, before any long work, a file that could not be written after it."""
    if path is None or str(path) == "-":
        return
    if path.is_dir():
        raise InputError(f"cannot write {path}: it is a directory")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: the directory {path.parent} does not exist")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")


def prepare(format: Format | None, path: Path | None) -> Format:
    """The format to write in, once it is clear that `path` can take it."""
    check_output(path)
    if path and path.suffix.lower() in _PICTURES:
        raise InputError(f"{path} names a picture, but this command draws none: see `plot`")
    return format or BY_EXTENSION.get(path.suffix.lower() if path else "", Format.TEXT)


@contextmanager
def open_output(path: Path | None) -> Iterator[BinaryIO]:
    """A stream to `path`, or to standard output, where a closed pipe ends the block quietly."""
    if path is None or str(path) == "-":
        try:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return
    check_output(path)
    try:
        with atomic_write(path) as stream:
            yield stream
    except OSError as error:
        raise RunError(f"cannot write {path}: {error.strerror}") from error


def _warn_of_long_lines(bfile: bytes) -> None:
    if long := [line for line in bfile.splitlines() if len(line) > _LONGEST_BFILE_LINE]:
        print(
            f"warning: the OEIS takes lines of up to {_LONGEST_BFILE_LINE:,} characters; this "
            f"b-file has {len(long):,} longer, first at index {long[0].split()[0].decode()}",
            file=sys.stderr,
        )


def emit(report: Report, format: str, path: Path | None) -> None:
    """Write a report. If the file fails, the result goes to standard output, not to waste."""
    data = render(report, format).encode()
    if format == Format.BFILE:
        _warn_of_long_lines(data)
    try:
        with open_output(path) as stream:
            stream.write(data)
    except RunError:
        with open_output(None) as stream:
            stream.write(data)
        raise
