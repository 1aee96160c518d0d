"""The sentences of an explanation, the same in every format."""

from bipmat_reference.values import OTHER_CONVENTION, OTHER_TIE_BREAK

from .tree import Fork, Step, Term, Working

LEGEND = (
    "Each step applies one clause of Definition 11. "
    "The dividers that a maximal equalizer keeps are highlighted."
)
FOLDED = "all 0 (folded)"
FOLDING = "A branch that is worth 0 and holds no (!) is folded into one line."
UNFOLDING = "To see it, use --all, or all_steps=True."


def headline(d: Working) -> str:
    return f"dimension {d.dimension}, under convention {d.convention} and tie-break {d.tie_break}"


def remarks(d: Working) -> list[str]:
    """How the answer depends on the options."""
    said = []
    if d.other_convention != d.dimension:
        said.append(
            f"Convention {OTHER_CONVENTION[d.convention]} gives {d.other_convention}. Definition "
            "11 applies π to each single line; the numbers that the paper prints leave that out."
        )
    if (mirror := d.other_tie_break) != d.dimension:
        other = OTHER_TIE_BREAK[d.tie_break]
        said.append(
            f"Tie-break {other} gives {mirror}. T-R reverses the order of dividers, so the T-R of "
            f"this matrix, under {d.tie_break}, chooses as {other} does here: its row dimension is "
            f"{mirror.column} and its column dimension {mirror.row}."
        )
    if said:
        said.append("A mark (!) stands at each step where the ways part.")
    return said


def name(parent: Step, term: Term) -> str:
    """Such as "rows 2, 3 and 5", or "entry (1,2)"."""
    noun = {"factors": "factor", "lines": parent.part, "entries": "entry"}[parent.clause]
    places = [str(p[0]) if len(p) == 1 else f"({p[0]},{p[1]})" for p in term.positions]
    if len(places) == 1:
        return f"{noun} {places[0]}"
    plural = "entries" if noun == "entry" else f"{noun}s"
    if len(places) > 8:
        return f"{plural} {', '.join(places[:7])} and {len(places) - 7} more"
    return f"{plural} {', '.join(places[:-1])} and {places[-1]}"


def contribution(term: Term) -> str:
    if len(term.positions) == 1 or not term.value:
        return str(term.value)
    return f"{len(term.positions)} × {term.step.value} = {term.value}"


def reason(step: Step, all_steps: bool) -> str:
    """The clause of Definition 11 that the step applies."""
    c, row = step.matrix, step.part == "row"
    total = " + ".join(str(term.value) for term in step.terms)
    if step._folds and not all_steps:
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
            return f"one indecomposable {step.part}, not elementary, so by entries, {total}"
        case "zero", "entry":
            return "elementary with an empty side"
        case "count", "entry":
            return f"elementary, so #a + #b − 1 = {len(c.input_set)} + {len(c.output_set)} − 1"
        case "zero", _:
            return f"an elementary {step.part} with {'outputs' if row else 'inputs'}"
        case _:
            count = f"#{'IS' if row else 'OS'} − 1 = {step.value + 1} − 1"
            return f"an elementary {step.part} without {'outputs' if row else 'inputs'}, so {count}"


def parting(step: Step, fork: Fork) -> str:
    instead = f"{fork.step.value} instead of {step.value}"
    if fork.option in OTHER_TIE_BREAK:
        return f"the tie-breaks part here: {fork.option} factors it otherwise, and gets {instead}"
    action = "skips" if fork.option == "printed" else "applies"
    return f"the conventions part here: {fork.option} {action} π, and gets {instead}"
