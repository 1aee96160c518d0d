"""`bipmat faces`: list or draw the faces of PP or KK."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator, Sequence

from bipmat import InputError
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.engines import Progress
from bipmat.geometry import Cell, Face, biassociahedron, bipermutahedron

from . import options
from .output import progress_line

_EPILOG = """\
The polytopes are a reconstruction. bipmat builds PP(2,2), PP(m,1) up to m = 5, PP(m,0) up to
m = 7, and their mirror images. KK(m,n) is the image of PP(m-1,n-1).

examples:
  bipmat faces PP 2 1
  bipmat faces KK 3 3 --format svg > picture.svg"""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "family", type=str.upper, choices=("PP", "KK"), help="bipermutahedron or biassociahedron"
    )
    parser.add_argument("inputs", metavar="INPUTS", type=int, help="how many inputs")
    parser.add_argument("outputs", metavar="OUTPUTS", type=int, help="how many outputs")
    parser.add_argument(
        "--dimension", type=int, metavar="K", help="list only the faces of this dimension"
    )
    options.add_format(parser, "svg")
    parser.epilog = _EPILOG


def run(args: Namespace) -> int:
    if args.format == "svg" and args.dimension is not None:
        raise InputError("bad_option", "a picture shows every face, so leave out --dimension")
    with progress_line() as progress:
        report = progress or (lambda done, total: None)
        # KK takes about as long to find its faces as to list them, so each is half of the work.
        polytope = (
            biassociahedron(args.inputs, args.outputs, progress=lambda k, n: report(k, 2 * n))
            if args.family == "KK"
            else bipermutahedron(args.inputs, args.outputs)
        )
        if args.format == "svg":
            print(polytope.to_svg())
            return 0
        wanted = polytope if args.dimension is None else polytope.faces(args.dimension)
        total = len(polytope) if args.dimension is None else polytope.face_numbers[args.dimension]
        done = total if args.family == "KK" else 0
        faces = _with_progress(wanted, done, done + total, report)
        heading = f"{polytope} has the face numbers {', '.join(map(str, polytope.face_numbers))}"
        if args.format == "json":
            listed = ",".join(dumps(_as_json(face)) for face in faces)  # one by one, to save memory
            lines = [f'{{"face_numbers":{dumps(polytope.face_numbers)},"faces":[{listed}]}}']
        elif args.format == "latex":
            lines = [f"% {heading}", *map(_as_latex, faces)]
        else:
            lines = [heading, *_table(list(map(_as_text, faces)))]
    print(*lines, sep="\n")
    return 0


def _with_progress(
    faces: Iterable[Cell], done: int, total: int, report: Progress
) -> Iterator[Cell]:
    """Yield the faces, and count each as done once the caller has formatted it."""
    for k, face in enumerate(faces, 1):
        yield face
        report(done + k, total)


def _as_json(face: Cell) -> dict[str, object]:
    fields = {"id": face.id, "dimension": face.dimension, "matrix": face.matrix.to_lists()}
    if isinstance(face, Face):
        fields |= {"boundary": face.boundary, "composition": face.composition}
    return fields


def _as_latex(face: Cell) -> str:
    return f"% face {face.id}, dimension {face.dimension}\n\\[\n{face.matrix.to_latex()}\n\\]"


def _as_text(face: Cell) -> dict[str, str]:
    fields = {"id": str(face.id), "dimension": str(face.dimension), "product": str(face.matrix)}
    if isinstance(face, Face):
        boundary = " ".join(f"{'+' if sign > 0 else '-'}{id}" for id, sign in face.boundary)
        fields |= {"composition": face.composition, "boundary": boundary}
    return fields


def _table(records: Sequence[dict[str, str]]) -> list[str]:
    """Return the lines of a table with aligned columns, headed by the keys of the records."""
    rows = [list(records[0]), *(list(record.values()) for record in records)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
