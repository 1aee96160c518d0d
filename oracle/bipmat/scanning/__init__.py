"""Measuring every concrete matrix of a LaTeX document, and checking its equations.

`document` runs these steps, and `report` holds the result.

1. `reading` expands the macros of each of the `files`. `references` finds the files that a command
   names, and `manuscript` opens them. `formulas` splits each into formulas, listings and prose,
   with help from `joining`.
2. `candidates`, `listings` and `marked_formulas` find what may be a bipartition matrix, and `rules`
   says what to report of it. `sides` finds the equations, and `equations` checks them.
3. The first two steps understand only part of TeX. So `marks` tags whatever is written like a
   bipartition, and `omissions` lists each one that they did not deal with. `folder` looks for
   marks in the files that were not read.

`single` uses the same candidates to choose the one matrix of a document for `parse`.
"""

from .document import scan
from .report import Finding, NotChecked, Scan

__all__ = ["Finding", "NotChecked", "Scan", "scan"]
