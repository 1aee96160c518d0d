"""A correct implementation with products and every option, which follows docs/operations.md.

It is literal and slow. Options are kept in `self.options`, as many programs keep them in globals.
"""

from dataclasses import dataclass
from functools import cache
from itertools import chain

from .correct import OPTIONS, SIGNATURES, Correct
from .operations import IN, NULL, OUT, lines_of, pi, restrict, transpose
from .reading import items, require

DEFAULTS = {name: values[0] for name, values in OPTIONS.items()}


@dataclass(frozen=True)
class Product:
    factors: tuple


def is_product(value):
    return isinstance(value, Product)


def is_plain(matrix):
    return not is_product(matrix) and not any(map(is_product, chain(*matrix)))


def is_elementary(matrix):
    return is_plain(matrix) and all(len(entry[IN]) == 1 for entry in chain(*matrix))


def labels(entry, side):
    return tuple(sorted(chain(*outline(entry)[side])))


def line_labels(matrix, side):
    return [labels(line[0], side) for line in lines_of(matrix, side)]


@cache
def outline(entry):
    if not is_product(entry):
        return entry
    return tuple(
        tuple(tuple(chain(*line_labels(factor, side))) for factor in entry.factors)
        for side in (IN, OUT)
    )


def as_product(matrix):
    """Return the product that the matrix is or, if it is 1x1, holds. Otherwise return None."""
    if not is_product(matrix) and len(matrix) == len(matrix[0]) == 1:
        matrix = matrix[0][0]
    return matrix if is_product(matrix) else None


def each_entry(change, matrix):
    return tuple(tuple(map(change, row)) for row in matrix)


class WithProducts(Correct):
    signatures = SIGNATURES | {"multiply": (["factors"], ["tie_break"])}
    options = DEFAULTS

    def run(self, op, request):
        self.options = {name: request.get(name, DEFAULTS[name]) for name in DEFAULTS}
        return self.compute(op, request)

    def compute(self, op, request):
        """Read the arguments and compute the result, under `self.options`."""
        values = [getattr(self, f"read_{name}")(request[name]) for name in self.signatures[op][0]]
        return getattr(self, op)(*values)

    def under(self, changes, function, *arguments):
        """Call a function with some options changed."""
        before, self.options = self.options, self.options | changes
        result = function(*arguments)
        self.options = before
        return result

    def write(self, result):
        if is_product(result):
            return {"product": self.write(result.factors)}
        return list(map(self.write, result)) if isinstance(result, tuple | list) else result

    def read_matrix(self, value):
        if isinstance(value, dict):
            require(list(value) == ["product"], "wrong_type")
            return self.product(self.read_factors(value["product"]))
        matrix = tuple(tuple(map(self.read_entry, items(row))) for row in items(value))
        super().read_matrix(self.write(each_entry(outline, matrix)))
        return matrix

    def read_entry(self, value):
        if not isinstance(value, dict):
            return self.read_bipartition(value)
        matrix = self.read_matrix(value)
        grid = self.parts(matrix.factors) if is_product(matrix) else matrix
        require(len(grid) == len(grid[0]) == 1, "factors_do_not_fit")
        return matrix if is_product(matrix) else matrix[0][0]

    def product(self, factors):
        flat = tuple(chain(*(f.factors if is_product(f) else [f] for f in factors)))
        self.parts(flat)
        return Product(flat) if len(flat) > 1 else flat[0]

    def owned(self, factors, side):
        """Return, for each line of the product, the slice of lines that it owns in each factor."""
        step = 1 if side == IN else -1
        first, *later = (line_labels(factor, side) for factor in factors[::step])
        owners = [(list(s), [slice(n, n + 1)]) for n, s in enumerate(first)]
        for lines in later:
            end = 0
            for s, slices in owners:
                slices.append(slice(end, end := end + len(s) + 1))
                t = list(chain(*lines[slices[-1]]))
                fits = tuple(lines[slices[-1]]) == self.embed(sorted({*s, *t}), t)
                require(fits and set(s).isdisjoint(t), "factors_do_not_fit")
                s += t
            require(end == len(lines), "factors_do_not_fit")
        require(self.increasing([sorted(s) for s, _ in owners]), "factors_do_not_fit")
        return [slices[::step] for _, slices in owners]

    def parts(self, factors):
        """Return the matrix of the products that each row and column own, not yet normalized."""

        def part(factor, rows, columns):
            return tuple(row[columns] for row in factor[rows])

        rows, columns = self.owned(factors, OUT), self.owned(factors, IN)
        return [[Product(tuple(map(part, factors, i, j))) for j in columns] for i in rows]

    def group(self, factors):
        return self.normalize(self.parts(factors))

    def normalize(self, matrix):
        return matrix if is_product(matrix) else each_entry(self.normalize_entry, matrix)

    def normalize_entry(self, entry):
        if not is_product(entry):
            return entry
        product = Product(self.refine(entry.factors))
        return outline(product) if all(map(is_elementary, product.factors)) else product

    def refine(self, factors):
        """Return the full factors of each factor."""
        return tuple(chain(*(self.under({"full": True}, self.factorize, f) for f in factors)))

    def recover_bipartition(self, factors):
        require(all(map(is_elementary, factors)), "not_a_factorization")
        return super().recover_bipartition(factors)

    def transpose_rotation(self, matrix):
        def rotate(entry):
            if is_product(entry):
                return Product(tuple(map(self.transpose_rotation, entry.factors[::-1])))
            return entry[OUT][::-1], entry[IN][::-1]

        return rotate(matrix) if is_product(matrix) else each_entry(rotate, transpose(matrix))

    def maximal_equalizer(self, matrix):
        matrix = self.multiply(matrix.factors) if is_product(matrix) else self.normalize(matrix)
        return self.cuts(matrix)

    def cuts(self, matrix):
        return super().maximal_equalizer(each_entry(outline, matrix), self.options["tie_break"])

    def split_entry(self, entry, e):
        """Return the entry's column and its row."""
        if is_product(entry):
            left, right = self.group(entry.factors[:e]), self.group(entry.factors[e:])
            return transpose(left)[0], right[0]
        head, tail = (entry[IN][:e], entry[OUT][:e]), (entry[IN][e:], entry[OUT][e:])
        return [
            [restrict(h, side, b) for b in self.embed(labels(entry, side), labels(h, side))]
            for h, side in ((head, OUT), (tail, IN))
        ]

    def split(self, matrix):
        """Return the left and the right factor, or None if the matrix has no cut."""
        cuts, end = self.cuts(matrix), 0 if self.options["tie_break"] == "first" else -1
        if not cuts[0][0]:
            return None
        left, right = [], []
        for row, dividers in zip(matrix, cuts, strict=True):
            columns, rows = transpose(map(self.split_entry, row, (d[end] for d in dividers)))
            left += transpose(columns)
            right.append(tuple(chain(*rows)))
        return tuple(left), tuple(right)

    def factorize(self, matrix):
        matrix = self.normalize(matrix)
        if product := as_product(matrix):
            return self.refine(product.factors)
        if not (halves := self.split(matrix)):
            return (matrix,)
        left, right = halves
        if self.options["tie_break"] == "first":
            return *self.factors_of_kept(left), *self.factors_of_rest(right)
        return *self.factors_of_rest(left), *self.factors_of_kept(right)

    def factors_of_kept(self, matrix):
        return self.factorize(matrix) if self.options["full"] else (matrix,)

    def factors_of_rest(self, matrix):
        return self.factorize(matrix)

    def multiply(self, factors):
        factors = product.factors if is_product(product := self.product(factors)) else [product]
        grouped = self.group(factors)
        if is_plain(grouped) or not all(map(is_plain, factors)):
            return grouped
        stack = []
        for factor in factors:
            stack.append(factor)
            while len(stack) > 1 and is_plain(joined := self.group(stack[-2:])):
                stack[-2:] = [joined]
        return stack[0] if len(stack) == 1 and self.has_factors(stack[0], factors) else grouped

    def has_factors(self, matrix, factors):
        return any(
            self.under({"tie_break": end}, lambda: self.refine([matrix]) == self.refine(factors))
            for end in OPTIONS["tie_break"]
        )

    def dimension(self, matrix):
        matrix = self.normalize(matrix)
        column, row = (self.line_dimension(matrix, side) for side in (IN, OUT))
        entry = self.entry_dimension(matrix)
        return {"row": row, "column": column, "entry": entry, "total": row + column + entry}

    def pi(self, entry):
        if not is_product(entry):
            return pi(entry)
        biblocks = zip(entry.factors, *outline(entry), strict=True)
        kept = tuple(factor for factor, a, b in biblocks if a or b)
        return self.normalize_entry(Product(kept)) if kept else NULL

    def line_dimension(self, matrix, side):
        if len(factors := self.factorize(matrix)) > 1:
            return sum(self.dimension_of_part(factor, side) for factor in factors)
        if len(lines := lines_of(matrix, side)) > 1:
            return sum(self.dimension_of_part(lines_of([line], side), side) for line in lines)
        if self.options["convention"] == "definition":
            matrix = each_entry(self.pi, matrix)
        if not is_elementary(matrix):
            return sum(self.dimension_of_part(((entry,),), side) for entry in chain(*matrix))
        across = len(list(chain(*line_labels(matrix, 1 - side))))
        return 0 if any(line_labels(matrix, side)) else max(across - 1, 0)

    def dimension_of_part(self, matrix, side):
        return self.line_dimension(matrix, side)

    def entry_dimension(self, matrix):
        if len(factors := self.factorize(matrix)) > 1:
            return sum(map(self.entry_dimension, factors))
        total = 0
        for entry in chain(*matrix):
            if not is_elementary([[entry]]):
                total += self.entry_dimension(((entry,),))
            elif (a := entry[IN][0]) and (b := entry[OUT][0]):
                total += len(a) + len(b) - 1
        return total
