"""Measuring every concrete matrix of a LaTeX document, and checking its equations.

`manuscript` reads the files and expands their macros, and `formulas` splits each into formulas,
listings and prose, with help from `joining`. `candidates` and `listings` find what may be a
bipartition matrix, and `rules` says what to report of it. `sides` finds the equations, and
`equations` checks them. `document` runs these steps, and `report` holds the result. `single` uses
the same candidates to choose the one matrix of a document for `parse`.
"""

from .document import scan
from .report import Finding, NotChecked, Scan

__all__ = ["Finding", "NotChecked", "Scan", "scan"]
