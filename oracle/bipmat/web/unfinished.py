"""Telling a mistake from a matrix that is still being typed.

Only the text notation without brackets is judged. In anything else, such as LaTeX, every error
counts as unfinished, which only delays its message.
"""

import re

from bipmat import Error, InputError, parse

from .messages import ErrorMessage, error_message

_TEXT = r"(?:[0-9∅|/;\s]|\{[0-9,\s]*\})*"
# An entry is complete once its row has ended or the next entry has begun.
_COMPLETE_ENTRIES = re.compile(_TEXT + r"[0-9∅}](?= *[;\n]| +[0-9∅{])")
# No matrix has a letter among its digits, or a missing block.
_WRONG_CHARACTER = re.compile(_TEXT + r"[0-9∅}] *(?:[a-zA-Z]|[|/] *[a-zA-Z|/;])")


def message_while_typing(error: Error, typed: str) -> ErrorMessage:
    """Return the message for the error of `parse(typed)`, saying whether typing on may mend it."""
    if _WRONG_CHARACTER.match(typed):
        return error_message(error, typed)
    if earlier := _error_in_complete_entries(typed):
        # A syntax error in the entry being typed would hide the real mistake before it.
        return error_message(earlier if error.code == "syntax" else error, typed)
    return error_message(error, typed, unfinished=True)


def _error_in_complete_entries(typed: str) -> InputError | None:
    if complete := _COMPLETE_ENTRIES.match(typed):
        try:
            parse(complete[0])
        except InputError as error:
            # The last row may yet grow to the length of the others.
            return None if error.code == "ragged_rows" else error
    return None
