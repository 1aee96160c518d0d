"""A pasted text that holds several matrices, from which the reader chooses one."""

import bipmat
from bipmat import Finding, InputError

from .cards import ScanItem, typeset
from .messages import why_no_result
from .query import Query


def several_matrices(query: Query, seconds: float) -> list[ScanItem]:
    """Return what `scan` finds in the box, line by line, or nothing if it finds fewer than two."""
    try:
        scan = bipmat.scan(query.matrix, tie_break=query.tie_break)
    except InputError:
        return []
    if len(scan.findings) < 2:
        return []
    items = [_item(finding, query, seconds) for finding in scan.findings]
    items += [ScanItem(line, "The equation holds.") for line in scan.confirmed]
    return sorted(items, key=lambda item: item.line)


def _item(finding: Finding, query: Query, seconds: float) -> ScanItem:
    if finding.error:
        return ScanItem(finding.line, why_no_result(finding.error, seconds), is_error=True)
    assert finding.matrix
    opens = Query(str(finding.matrix), tie_break=query.tie_break)
    return ScanItem(
        finding.line, f"Dimension {finding.dimension}.", False, typeset(finding.matrix), opens
    )
