"""`bipmat dimension`: print the dimension of a matrix, and say if the conventions differ."""

from argparse import ArgumentParser, Namespace

from bipmat import Convention, Dimension, LimitError, Matrix, TieBreak
from bipmat.api.operations import dimension, dimension_and_other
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
    c, keywords = inputs.matrix_of(args), options.keywords_of(args)
    if args.format != "text":
        with progress_line() as progress:
            result = dimension(c, convention=args.convention, **keywords, progress=progress)
        if args.format == "json":
            show_json(result.to_dict())
        else:
            print(result.to_latex())
        return 0
    with progress_line() as progress:
        result, alternative = dimension_and_other(c, args.convention, **keywords, progress=progress)
    print(f"dimension {result}")
    if args.engine == "all":
        print("The engines reference, z3 and fast agree.")
    other = OTHER_CONVENTION[args.convention]
    if isinstance(alternative, LimitError):
        print(f"--convention {other} may differ, but was not computed: {alternative}")
    elif alternative != result:
        print(_note(c, other, alternative, args.tie_break))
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
