"""Pause Python's garbage collector while much JSON is decoded."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collection() -> Iterator[None]:
    """Turn the collector off inside the block.

    Decoding makes millions of small lists, and searching them for cycles would triple the time.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        # Freezing and unfreezing moves the new lists to the oldest generation, which is seldom
        # searched. It would also unfreeze whatever the caller has frozen, hence the condition.
        if not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()
