r"""Recognizing a guard against loading a file twice, such as `\ifdefined\loaded\endinput\fi`."""

from collections.abc import Sequence

from ..vocabulary import words
from .definitions import DEFINERS, defined_name
from .tokens import Token

_TESTS = words(r"\ifx \ifdefined \ifcsname \@ifundefined \ifdef \ifundef \ifcsdef \ifcsundef")
_UNDEFINED = words(r"\undefined \@undefined \relax")
_LONGEST_GUARD = 100


def guards_in(tokens: Sequence[Token]) -> dict[int, str]:
    r"""Return the offset of the `\endinput` of each guard in a file, with the macro that it tests.

    A guard asks whether a macro is defined, and the file defines that macro if it goes on.
    """
    texts = [token.text for token in tokens]
    if "\\endinput" not in texts:
        return {}
    last_definition = {
        defined_name(texts[k + 1 : k + 9]): k for k, word in enumerate(texts) if word in DEFINERS
    }
    guards = {}
    test = branch = -1  # where the latest test and its current branch begin
    for k, word in enumerate(texts):
        if word in _TESTS:
            test = branch = k
        elif word == "\\else" or texts[k : k + 2] == ["}", "{"]:
            branch = k
        elif word == "\\fi":
            test = -1
        elif word == "\\endinput" and test >= max(k - _LONGEST_GUARD, 0):
            name = defined_name([w for w in texts[test + 1 : test + 9] if w not in _UNDEFINED])
            defined_at = last_definition.get(name, -1)
            if test < defined_at < branch or defined_at > k:
                guards[tokens[k].at] = name
    return guards
