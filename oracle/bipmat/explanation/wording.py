"""The sentences of an explanation, the same in every format.

They are for a reader who knows only the paper, so they describe each option and do not name it.
"""

from bipmat_reference.values import OTHER_CONVENTION, OTHER_TIE_BREAK

from .tree import DerivationData, Fork, Step, Term

LEGEND = (
    "Each step applies one clause of Definition 11. "
    "The dividers that a maximal equalizer keeps are highlighted."
)
FOLDED = "all 0 (folded)"
HOW_TO_UNFOLD = (
    "A sum of zeros is folded into one line, unless a step in it is marked (!). "
    "To see every step, use --all, or all_steps=True in Python."
)
OPTIONS = {
    "definition": "with the step π",
    "printed": "without the step π",
    "first": "factored from the left with the first of the largest equalizers",
    "last": "factored from the right with the last of the largest equalizers",
}
WHAT_PI_DOES = (
    "Definition 11 applies π, which discards empty biblocks, to each indecomposable row or column. "
    "The dimensions printed in the paper's examples leave that step out."
)


def headline(d: DerivationData) -> str:
    """Return the result, and each way in which its options depart from the paper's definitions."""
    changes = [OPTIONS[o] for o in (d.convention, d.tie_break) if o in ("printed", "last")]
    but = f", but {' and '.join(changes)}" if changes else ""
    return f"dimension {d.dimension}, by Definition 11{but}"


def remarks(d: DerivationData) -> list[str]:
    """Return a paragraph for each option that would change the result, and one on the mark (!)."""
    paragraphs = []
    if d.other_convention != d.dimension:
        change = OPTIONS[OTHER_CONVENTION[d.convention]].capitalize()
        paragraphs.append(f"{change}, the dimension is {d.other_convention}. {WHAT_PI_DOES}")
    if (other := d.other_tie_break) != d.dimension:
        change = OPTIONS[OTHER_TIE_BREAK[d.tie_break]].capitalize()
        paragraphs.append(
            f"{change}, this matrix has dimension {other}. The paper factors from the left "
            "(Section 6) and takes the first (Definition 10). Transpose-rotation exchanges left "
            "with right and first with last, so by the rules used in the steps here, the "
            f"transpose-rotation of this matrix has row dimension {other.column} and column "
            f"dimension {other.row}."
        )
    if paragraphs:
        paragraphs.append("(!) marks each step at which π or the order of factoring matters.")
    return paragraphs


def term_name(parent: Step, term: Term) -> str:
    """Return a name such as "rows 2, 3 and 5" or "entry (1,2)"."""
    noun = {"factors": "factor", "lines": parent.part, "entries": "entry"}[parent.clause]
    places = [str(p[0]) if len(p) == 1 else f"({p[0]},{p[1]})" for p in term.positions]
    if len(places) == 1:
        return f"{noun} {places[0]}"
    plural = "entries" if noun == "entry" else f"{noun}s"
    if len(places) > 8:
        return f"{plural} {', '.join(places[:7])} and {len(places) - 7} more"
    return f"{plural} {', '.join(places[:-1])} and {places[-1]}"


def term_value(term: Term) -> str:
    """Return what the term adds to its sum, such as "3" or "2 × 3 = 6"."""
    if len(term.positions) == 1 or not term.value:
        return str(term.value)
    return f"{len(term.positions)} × {term.step.value} = {term.value}"


def reason(step: Step, all_steps: bool) -> str:
    """Return in words the clause of Definition 11 that the step applies."""
    c, row = step.matrix, step.part == "row"
    total = " + ".join(str(term.value) for term in step.terms)
    if step._can_fold and not all_steps:
        total = FOLDED
    match step.clause, step.part:
        case "null", _:
            return "null"
        case "factors", _:
            return f"decomposable, so the sum over its factors, {total}"
        case "lines", _:
            return f"indecomposable, so the sum over its {step.part}s, {total}"
        case "entries", "entry":
            return f"indecomposable, so the sum over its entries, {total}"
        case "entries", _:
            return f"indecomposable and not elementary, so the sum over its entries, {total}"
        case "zero", "entry":
            return "elementary, and its input set or output set is empty"
        case "count", "entry":
            return f"elementary, so #a + #b − 1 = {len(c.input_set)} + {len(c.output_set)} − 1"
        case "zero", _:
            return f"an elementary {step.part} with {'outputs' if row else 'inputs'}"
        case _:
            count = f"#{'IS' if row else 'OS'} − 1 = {step.value + 1} − 1"
            return f"an elementary {step.part} without {'outputs' if row else 'inputs'}, so {count}"


def fork_summary(step: Step, fork: Fork) -> str:
    """Return a phrase such as "without the step π, this is 0 instead of 1"."""
    return f"{OPTIONS[fork.option]}, this is {fork.step.value} instead of {step.value}"
