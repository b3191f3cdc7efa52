import io
import logging
from unittest import mock

import pytest

from polyperim import read_shapes


@pytest.fixture(scope="session")
def read():
    """The shapes in some text or bytes, which are given as standard input."""

    def call(data, layout=None):
        stream = io.BytesIO(data if isinstance(data, bytes) else data.encode())
        with mock.patch("sys.stdin", io.TextIOWrapper(stream)):
            return list(read_shapes("-", layout=layout))

    return call


@pytest.fixture
def warned(caplog):
    """The warnings so far, as one string."""
    return lambda: "\n".join(x.getMessage() for x in caplog.records if x.levelno >= logging.WARNING)
