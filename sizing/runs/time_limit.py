"""No calculation holds a worker for ever."""

import faulthandler
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

_STANDARD_ERROR = 2


class OutOfTime(BaseException):
    """No job's `except Exception` should hold this up."""


def _interrupt(*args: Any) -> NoReturn:
    raise OutOfTime


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Interrupt the block after `seconds`. If it is stuck in compiled code, end the process at twice that."""
    if threading.current_thread() is not threading.main_thread():
        yield  # signals do not reach a fetch, which has a deadline of its own
        return
    previous = signal.signal(signal.SIGALRM, _interrupt)
    faulthandler.dump_traceback_later(2 * seconds, exit=True, file=_STANDARD_ERROR)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        faulthandler.cancel_dump_traceback_later()
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
