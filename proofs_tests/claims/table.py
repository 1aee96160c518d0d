"""The table of claims."""

from collections import Counter
from itertools import zip_longest
from textwrap import wrap

from .model import BOUNDED, EXHAUSTIVE, PROVED, REFUTED, TESTED

_ORDER = ["FAILED", PROVED, BOUNDED, EXHAUSTIVE, TESTED, REFUTED]
_COLUMNS = {"Claim": 50, "Source": 14, "Strength": 44, "Time": 6}


def row(claim, reports):
    """A claim has its recorded strength only if every shard of it ran and passed."""
    evidence = [dict(report.user_properties).get("evidence") for report in reports]
    failed = any(report.failed for report in reports)
    passed = sum(report.passed for report in reports) == claim.shards
    return {
        "id": claim.id,
        "statement": claim.statement,
        "source": claim.source,
        "recorded": claim.strength,
        "outcome": claim.strength if passed else "FAILED" if failed else "not run",
        "cases": (sum(e["cases"] or 0 for e in evidence) or None) if passed else None,
        "evidence": evidence[0]["text"] if passed else None,
        "kinds": _kinds(evidence) if passed else {},
        "command": claim.command,
        "seconds": round(sum(report.duration for report in reports), 2),
    }


def _kinds(evidence):
    total = Counter()
    for e in evidence:
        total.update(e["kinds"])
    return dict(total)


def render(rows, listed):
    """Claims that did not run are only counted, unless their command is among those `listed`."""
    shown = [r for outcome in _ORDER for r in rows if r["outcome"] == outcome]
    shown += [r for r in rows if r["outcome"] == "not run" and r["command"] in listed]
    rule = "  ".join("-" * width for width in _COLUMNS.values())
    lines = [*_lines(_COLUMNS), rule]
    for r in shown:
        cells = [
            f"[{r['id']}] {r['statement']}",
            r["source"],
            _strength(r),
            "" if r["outcome"] == "not run" else f"{r['seconds']:.1f} s",
        ]
        lines += [*_lines(cells), ""]
    counts = Counter(r["outcome"] for r in rows)
    tally = [f"{counts[outcome]} {outcome}" for outcome in _ORDER if counts[outcome]]
    left = Counter(r["command"] for r in rows if r["outcome"] == "not run")
    tally += [f"{count} left to `{command}`" for command, count in left.items()]
    return "\n".join([*lines[:-1], rule, f"{len(rows)} claims: {', '.join(tally)}."])


def _strength(r):
    if r["outcome"] == "FAILED":
        return f"FAILED, though recorded as {r['recorded']}"
    if r["outcome"] == "not run":
        return f"not checked in this run; `{r['command']}` checks it"
    if r["outcome"] == TESTED:
        shares = ", ".join(f"{n / r['cases']:.0%} {kind}" for kind, n in r["kinds"].items())
        return f"tested on {r['cases']:,} {r['evidence']}" + (shares and f" ({shares})")
    return f"{r['outcome']}: " + (f"{r['cases']:,} " if r["cases"] else "") + r["evidence"]


def _lines(cells):
    widths = _COLUMNS.values()
    wrapped = [wrap(cell, width) for cell, width in zip(cells, widths, strict=True)]
    for parts in zip_longest(*wrapped, fillvalue=""):
        yield "  ".join(p.ljust(width) for p, width in zip(parts, widths, strict=True)).rstrip()
