"""`bipmat relation`: print an A∞ relation."""

from argparse import ArgumentParser, Namespace

from bipmat.geometry import Term, relation

from . import options
from .output import show_json

_EPILOG = """\
θ_m^n has m inputs, n outputs and the degree m + n - 3; a count of 1 is left out. Juxtaposition is
composition, and binds more tightly than ⊗. σ_{q,p} regroups p groups of q factors as q groups of p.

The signs follow these conventions:
  - The Koszul rule holds: (f⊗g)(h⊗k) = (-1)^(|g||h|) fh⊗gk.
  - ∂(fg) = (∂f)g + (-1)^|f| f(∂g), and likewise for f⊗g.
  - A face is oriented by the order of the operations in its composition.
  - In ∂θ_m^n, the term θ_(m-1)^n(θ_2⊗1⊗…⊗1) is negative. With one input,
    (θ^2⊗1⊗…⊗1)θ^(n-1) is positive. ∂∂ = 0 determines every other sign.

On operations ω, ∂ stands for Dω = dω - (-1)^|ω| ωd, and one output gives Stasheff's relations.
The paper's ∇ is -(-1)^|ω| D, so ∇ω_m^n is (-1)^(m+n) times the sum that is printed.

The terms are the facets of KK(m,n), which is a reconstruction. bipmat builds KK(3,3), KK(m,2) up
to m = 6, KK(m,1) up to m = 8, and their mirror images.

The format json has "inputs", "outputs" and "terms", each with "sign", "composition" and "matrix".

The format latex is for math mode, and stays on one page. For a long relation, such as that of 5 2,
take latex-paragraph, which goes in a document's body and breaks across pages.

examples:
  bipmat relation 3 2 --format latex
  bipmat relation 5 2 --format latex-paragraph"""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("inputs", metavar="INPUTS", type=int, help="how many inputs θ has")
    parser.add_argument("outputs", metavar="OUTPUTS", type=int, help="how many outputs θ has")
    options.add_format(parser, "latex-paragraph")
    parser.epilog = _EPILOG


def run(args: Namespace) -> int:
    found = relation(args.inputs, args.outputs)
    if args.format == "json":
        terms = list(map(term_as_json, found.terms))
        show_json({"inputs": found.inputs, "outputs": found.outputs, "terms": terms})
    elif args.format == "latex-paragraph":
        print(found.to_latex_paragraph())
    else:
        print(found.to_latex() if args.format == "latex" else found)
    return 0


def term_as_json(term: Term) -> dict[str, object]:
    return {"sign": term.sign, "composition": term.composition, "matrix": term.matrix.to_lists()}
