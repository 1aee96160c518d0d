"""`bipmat dimension`: print the dimension of a matrix, and say if the conventions differ."""

from argparse import ArgumentParser, Namespace

from bipmat import Convention, Dimension, LimitError, Matrix, TieBreak
from bipmat.api.operations import dimensions
from bipmat_reference.values import OTHER_CONVENTION

from . import inputs, options
from .output import progress_line, show_json


def configure(parser: ArgumentParser) -> None:
    inputs.add_matrix(parser)
    options.add_engine(parser)
    options.add_convention(parser)
    options.add_tie_break(parser)
    options.add_format(parser)
    parser.epilog = 'example:\n  bipmat dimension "1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4"'


def run(args: Namespace) -> int:
    c = inputs.matrix_of(args)

    def measure(*conventions: Convention) -> tuple[Dimension, ...]:
        with progress_line() as progress:
            limits = options.limits_of(args)
            return dimensions(c, conventions, args.engine, args.tie_break, limits, progress)

    if args.format != "text":
        [result] = measure(args.convention)
        if args.format == "json":
            show_json(result.to_dict())
        else:
            print(result.to_latex())
        return 0
    other = OTHER_CONVENTION[args.convention]
    try:
        result, alternative = measure(args.convention, other)
        note = _note(c, other, alternative, args.tie_break) if alternative != result else ""
    except LimitError as error:
        # The limit may have been reached on account of the convention that was not asked for.
        [result] = measure(args.convention)
        note = f"--convention {other} may differ, but was not computed: {error}"
    print(f"dimension {result}")
    if args.engine == "all":
        print("The engines reference, z3 and fast agree.")
    if note:
        print(note)
    return 0


def _note(c: Matrix, other: Convention, value: Dimension, tie_break: TieBreak) -> str:
    """Return the sentence which says that the other convention gives this other value."""
    if tie_break == "last":  # the paper has no such tie-break, so the value is not the paper's
        return (
            f"{'With' if other == 'definition' else 'Without'} the step π, which discards empty "
            f"biblocks, the dimension is {value} (--convention {other})."
        )
    if other == "definition":
        return (
            f"Definition 11 gives {value}: it discards empty biblocks (its π step), "
            "which --convention printed leaves out."
        )
    from bipmat.examples import APPENDIX_B, EXAMPLE_17, EXAMPLE_18, EXAMPLE_19

    in_paper = c in (EXAMPLE_17, EXAMPLE_18, EXAMPLE_19, APPENDIX_B)
    lead = "The paper prints" if in_paper else "The convention of the paper's examples gives"
    shown = value.total if c == APPENDIX_B else value  # Appendix B prints only the total
    return (
        f"{lead} {shown}: its numbers leave out the π step of Definition 11, "
        "which discards empty biblocks (--convention printed)."
    )
