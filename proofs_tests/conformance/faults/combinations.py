"""Faults that show only where two features meet: two options, or an option and a product."""

from .products import Product, WithProducts, is_plain, is_product
from .reading import RefusedError, require
from .witnesses import ask

FIRST = {"tie_break": "first"}


class RightmostFactorNotRefactored(WithProducts):
    """Under `first` the rightmost factor is indecomposable, so it is never factored again."""

    witness = ask("factorize", "0|0|0/2|14|3; 0|0|0|0/2|4|13|0", tie_break="last", full=True)

    def factors_of_kept(self, matrix):
        return (
            super().factors_of_kept(matrix) if self.options["tie_break"] == "first" else (matrix,)
        )


class RefactoredOnceUnderLast(WithProducts):
    def factors_of_kept(self, matrix):
        changes = {"full": False} if self.options["tie_break"] == "last" else {}
        return self.under(changes, self.factorize, matrix) if self.options["full"] else (matrix,)


class RefactoredUnderFirst(WithProducts):
    def factors_of_kept(self, matrix):
        return self.under(FIRST, super().factors_of_kept, matrix)


class PiOnProductsUnderPrinted(WithProducts):
    def line_dimension(self, matrix, side):
        changes = {} if is_plain(matrix) else {"convention": "definition"}
        return self.under(changes, super().line_dimension, matrix, side)


class MultipliesUnderFirst(WithProducts):
    def multiply(self, factors):
        return self.under(FIRST, super().multiply, factors)


class NormalizesUnderFirst(WithProducts):
    def normalize_entry(self, entry):
        return self.under(FIRST, super().normalize_entry, entry)


class JoinsWithoutComparing(WithProducts):
    """Step 3 of `multiply` is left out."""

    def has_factors(self, matrix, factors):
        return True


class ComparesUnderOneTieBreak(WithProducts):
    def has_factors(self, matrix, factors):
        return self.refine([matrix]) == self.refine(factors)


class OnlyGroups(WithProducts):
    def has_factors(self, matrix, factors):
        return False


class OneFactorStaysAProduct(WithProducts):
    def read_entry(self, value):
        entry = super().read_entry(value)
        return (
            Product((((entry,),),)) if isinstance(value, dict) and not is_product(entry) else entry
        )


class ProductRefusedAsAFactor(WithProducts):
    def product(self, factors):
        require(not any(map(is_product, factors)), "wrong_type")
        return super().product(factors)


class OrderUncheckedUnderLast(WithProducts):
    def increasing(self, sets):
        return self.options["tie_break"] == "last" or super().increasing(sets)


class InvalidFactorsDroppedUnderFull(WithProducts):
    def read_factors(self, value):
        try:
            return super().read_factors(value)
        except RefusedError:
            if not self.options["full"]:
                raise
            return super().read_factors(value[:1])


class MultipliesOutUnderFirst(WithProducts):
    def maximal_equalizer(self, matrix):
        if is_product(matrix):
            return self.cuts(self.under(FIRST, self.multiply, matrix.factors))
        return super().maximal_equalizer(matrix)


class OneFactorFactoredFully(WithProducts):
    def run(self, op, request):
        is_written_as_product = isinstance(request.get("matrix"), dict)
        return super().run(op, request | {"full": True} if is_written_as_product else request)
