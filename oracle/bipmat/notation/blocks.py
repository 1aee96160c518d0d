"""Reading the labels of one block, in text and LaTeX alike."""

import re
from itertools import pairwise

from bipmat_reference.values import InputError, LimitError
from bipmat_reference.values.support.arguments import MAX_LABEL_DIGITS

LOOKALIKES = {
    **dict.fromkeys("∣│┃｜❘❙❚ǀ¦⏐⎮︱￨丨", "|"),
    **dict.fromkeys("⁄∕／⧸╱", "/"),
    **dict.fromkeys("Ø⌀ø", "∅"),
    **dict.fromkeys("⋅∙•", "·"),
    **dict(zip("（）［］，、；。：＝", "()[],,;.:=", strict=True)),
    **dict.fromkeys("“”„«»", '"'),
    **dict.fromkeys("‘’", "'"),
    # Full-width digits, and the five mathematical fonts that Word uses.
    **{chr(0xFF10 + k): str(k) for k in range(10)},
    **{chr(0x1D7CE + k): str(k % 10) for k in range(50)},
}
"""Characters that editors substitute, each with the character of the notation that it means."""

_NUMBER = re.compile("[0-9]+")
_LARGE_LABEL = re.compile(r"\{[0-9,\s]*?[1-9][0-9]")


def has_large_label(text: str) -> bool:
    """Return whether the text has a set in braces with a label above 9."""
    return bool(_LARGE_LABEL.search(text))


def read_integer(digits: str) -> int:
    if len(digits) > MAX_LABEL_DIGITS:
        raise LimitError("too_large", f"a label has at most {MAX_LABEL_DIGITS} digits")
    return int(digits)


def labels(spelling: str, large_labels: bool, is_latex: bool = False) -> list[int]:
    """Return the labels of `0`, `∅`, `12` or `{9,10}`.

    A run of digits might be one label, and so is refused, if it does not increase or if
    `large_labels` says that there is a label above 9 elsewhere.
    """
    if spelling.endswith("}"):
        return [read_integer(digits) for digits in _NUMBER.findall(spelling)]
    if spelling == "0" or not spelling.isdigit():
        return []
    if len(spelling) > 1:
        increasing = all(a < b for a, b in pairwise("0" + spelling))
        if large_labels or not increasing:
            raise _ambiguity_error(spelling[:40], increasing, is_latex)
    return list(map(int, spelling))


def _ambiguity_error(run: str, increasing: bool, is_latex: bool) -> InputError:
    braces = r"\{%s\}" if is_latex else "{%s}"
    cause = "there is also a label above 9" if increasing else "its digits do not increase from 1"
    advice = f"write {braces % run.lstrip('0')} for one label"
    if "0" not in run and len(set(run)) == len(run):
        advice += f", or {braces % ','.join(sorted(run))} for {len(run)}"
    return InputError("ambiguous_digits", f"{run} is ambiguous, as {cause}; {advice}")
