"""`bipmat explain`: print the steps by which Definition 11 gives a dimension."""

from argparse import ArgumentParser, Namespace

from bipmat.explanation import explain

from . import inputs, options


def configure(parser: ArgumentParser) -> None:
    inputs.add_matrix(parser)
    options.add_engine(parser)
    options.add_convention(parser)
    options.add_tie_break(parser)
    options.add_choice(parser, "--format", ("text", "html"), "html is one self-contained page")
    parser.add_argument(
        "--all", action="store_true", help="show every step, even inside a sum of zeros"
    )
    parser.epilog = 'example:\n  bipmat explain "1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4"'


def run(args: Namespace) -> int:
    c = inputs.matrix_of(args)
    derivation = explain(c, convention=args.convention, **options.keywords_of(args))
    write = derivation.to_html if args.format == "html" else derivation.to_text
    print(write(all_steps=args.all))
    return 0
