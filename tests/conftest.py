"""Fixtures that several folders use."""

import signal

import pytest


@pytest.fixture
def sigint_raises():
    """A shell starts its background jobs with SIGINT ignored."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)
