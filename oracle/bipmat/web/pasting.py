"""Pasted LaTeX that holds several matrices, from which the reader chooses one."""

import bipmat
from bipmat import Error, Finding, InputError
from bipmat.explanation.wording import OPTIONS
from bipmat.scanning.manuscript import ONLY_WITH_FOLLOW

from .cards import ScanItem, typeset
from .messages import why_no_result
from .query import Query


def several_matrices(query: Query, seconds: float) -> list[ScanItem]:
    """Return what `scan` finds in the box, line by line, or nothing if that is one matrix at most.

    For one faulty matrix the parser's own error is more useful, since it marks the character.
    """
    # `scan` reads LaTeX. In the text notation it would take a blank line for the end of a matrix.
    if "\\" not in query.matrix and "$" not in query.matrix:
        return []
    try:
        scan = bipmat.scan(query.matrix, tie_break=query.tie_break)
    except InputError:
        return []
    items = [_item(finding, query, seconds) for finding in scan.findings]
    for item in scan.not_checked:
        reason = item.reason.replace(ONLY_WITH_FOLLOW, "the page opens no files")
        items.append(ScanItem(item.line, f"Not checked: {reason}."))
    items += [
        ScanItem(line, "Not checked: this formula has letters or dots in it.")
        for line in scan.symbolic
    ]
    if not scan.findings or len(items) < 2:
        return []
    items += [ScanItem(line, "The equation holds.") for line in scan.confirmed]
    return sorted(items, key=lambda item: item.line)


def _item(finding: Finding, query: Query, seconds: float) -> ScanItem:
    if finding.error:
        return ScanItem(finding.line, why_no_result(finding.error, seconds), is_error=True)
    assert finding.matrix
    opens = Query(str(finding.matrix), tie_break=query.tie_break)
    try:
        formula = typeset(finding.matrix)
        printed = bipmat.dimension(finding.matrix, convention="printed", tie_break=query.tie_break)
    except Error as error:
        return ScanItem(finding.line, why_no_result(error, seconds), opens=opens)
    other = "" if printed == finding.dimension else f", or {printed} {OPTIONS['printed']}"
    return ScanItem(finding.line, f"Dimension {finding.dimension}{other}.", False, formula, opens)
