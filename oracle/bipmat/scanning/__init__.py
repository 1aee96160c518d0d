"""Measuring every concrete matrix of a LaTeX document, and checking its equations."""

from .document import scan
from .report import Finding, Scan

__all__ = ["Finding", "Scan", "scan"]
