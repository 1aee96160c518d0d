"""`bipmat faces`: list or draw the faces of PP or KK."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from bipmat import InputError
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.engines import Progress
from bipmat.geometry import (
    Biassociahedron,
    Bipermutahedron,
    Cell,
    Face,
    Term,
    biassociahedron,
    bipermutahedron,
)
from bipmat.geometry.arguments import checked_id

from . import options
from .output import progress_line
from .relation import term_as_json

_Polytope: TypeAlias = Bipermutahedron | Biassociahedron

_EPILOG = """\
The polytopes are a reconstruction. bipmat builds PP(2,2), PP(m,1) up to m = 5, PP(m,0) up to
m = 7, and their mirror images. KK(m,n) is the image of PP(m-1,n-1).

The dimension shown is the geometric one, which is found without Definition 11. Several cells of
PP can project onto one face of KK, and the product shown is the first of them. So an equation
between products holds in KK, and need not hold in PP.

The format json has "face_numbers" and "faces", each with "id", "dimension" and "matrix". A face
of KK also has "composition" and "boundary", a list of [id, sign]. With --face it gains "terms",
which are those of `bipmat relation` with the "id" of each facet.

The format latex goes in a document's body, and needs amsmath. With --face, it writes the boundary
with compositions and again with products, and breaks across lines and pages. The format svg draws
up to dimension 3, where it gives a Schlegel diagram, the view through one polygon.

examples:
  bipmat faces PP 2 1
  bipmat faces KK 3 3 --face 116 --format latex
  bipmat faces KK 3 3 --format svg > picture.svg"""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "family", type=str.upper, choices=("PP", "KK"), help="bipermutahedron or biassociahedron"
    )
    parser.add_argument("inputs", metavar="INPUTS", type=int, help="how many inputs")
    parser.add_argument("outputs", metavar="OUTPUTS", type=int, help="how many outputs")
    only = parser.add_mutually_exclusive_group()
    only.add_argument(
        "--dimension", type=int, metavar="K", help="list only the faces of this dimension"
    )
    only.add_argument(
        "--face", type=int, metavar="ID", help="show only this face and, in KK, its signed boundary"
    )
    options.add_format(parser, "svg")
    parser.epilog = _EPILOG


def run(args: Namespace) -> int:
    for option in ("dimension", "face"):
        if args.format == "svg" and getattr(args, option) is not None:
            raise InputError("bad_option", f"a picture shows every face, so leave out --{option}")
    with progress_line() as progress:
        report = progress or (lambda done, total: None)
        # KK takes about as long to find its faces as to list them, so each is half of the work.
        steps = 2 if args.face is None else 1
        polytope = (
            biassociahedron(args.inputs, args.outputs, progress=lambda k, n: report(k, steps * n))
            if args.family == "KK"
            else bipermutahedron(args.inputs, args.outputs)
        )
        if args.format == "svg":
            lines = [polytope.to_svg()]
        elif args.face is None:
            lines = _list_faces(polytope, args.dimension, args.format, report)
        else:
            lines = _show_face(polytope, checked_id(args.face, polytope), args.format)
    print(*lines, sep="\n")
    return 0


def _list_faces(
    polytope: _Polytope, dimension: int | None, format: str, report: Progress
) -> list[str]:
    wanted = polytope if dimension is None else polytope.faces(dimension)
    total = len(polytope) if dimension is None else polytope.face_numbers[dimension]
    done = total if isinstance(polytope, Biassociahedron) else 0
    return _listing(polytope, _with_progress(wanted, done, done + total, report), format)


def _listing(polytope: _Polytope, faces: Iterable[Cell], format: str) -> list[str]:
    if format == "json":
        return [_json_listing(polytope, map(_as_json, faces))]
    if format == "latex":
        return [f"% {_heading(polytope)}", *map(_as_latex, faces)]
    return [_heading(polytope), *_table(list(map(_as_text, faces)))]


def _show_face(polytope: _Polytope, id: int, format: str) -> list[str]:
    """Return the lines that show one face and, in KK, its boundary."""
    if isinstance(polytope, Bipermutahedron):
        return _listing(polytope, [polytope[id]], format)
    face = polytope[id]
    relation = polytope.relation(face)
    facets = [(polytope.project(term.matrix).id, term) for term in relation.terms]
    if format == "json":
        terms = [{"id": id, **term_as_json(term)} for id, term in facets]
        return [_json_listing(polytope, [{**_as_json(face), "terms": terms}])]
    if format == "latex":
        return [
            f"% {_heading(polytope)}",
            f"% face {id}, dimension {face.dimension}, and its boundary as compositions",
            relation.to_latex_paragraph(),
            "% the same, with a product standing for each face of KK",
            relation.to_latex_paragraph(products=True),
        ]
    lines = [*_listing(polytope, [face], format), "", str(relation)]
    if facets:
        lines += ["", *_table([_facet_as_text(id, term) for id, term in facets])]
    return lines


def _heading(polytope: _Polytope) -> str:
    return f"{polytope} has the face numbers {', '.join(map(str, polytope.face_numbers))}"


def _json_listing(polytope: _Polytope, faces: Iterable[dict[str, object]]) -> str:
    listed = ",".join(map(dumps, faces))  # one by one, to save memory
    return f'{{"face_numbers":{dumps(polytope.face_numbers)},"faces":[{listed}]}}'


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
        boundary = " ".join(_signed_id(id, sign) for id, sign in face.boundary)
        fields |= {"composition": face.composition, "boundary": boundary}
    return fields


def _facet_as_text(id: int, term: Term) -> dict[str, str]:
    facet = _signed_id(id, term.sign)
    return {"facet": facet, "product": str(term.matrix), "composition": term.composition}


def _signed_id(id: int, sign: int) -> str:
    return f"{'+' if sign > 0 else '-'}{id}"


def _table(records: Sequence[dict[str, str]]) -> list[str]:
    """Return the lines of a table with aligned columns, headed by the keys of the records."""
    rows = [list(records[0]), *(list(record.values()) for record in records)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
