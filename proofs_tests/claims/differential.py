"""The tie between the Coq model and the code: both run on the same input, and must agree."""

from collections import Counter

from bipmat.conformance.corpus.vectors import read_vectors, shipped_bytes
from proofs_tests.coq.extracted import running_model
from proofs_tests.differential import fresh, near_misses, products, vectors

from .generalized import GENERALIZED_MATRICES
from .support.claim import PROOFS, TESTED, Evidence, declare
from .support.hard_cases import FULL, GENERALIZED, HARD
from .support.sampling import sample
from .support.strategies import MATRICES, built_by

TITLE = "The Coq model against the code"
CLAIMS = []


@declare(CLAIMS, "model-on-the-vectors", "Definitions 3-12", TESTED, shards=2, command=PROOFS)
def on_the_vectors(run):
    """On every vector within its reach, the Coq model gives the recorded answer or refusal,
    and so does the fast engine.
    """
    reasons = [(v, vectors.why_out_of_reach(v)) for v in read_vectors(shipped_bytes())]
    mine = [vector for vector, reason in reasons if reason is None][run.shard :: run.shards]
    with running_model() as model:
        for vector in mine:
            vectors.assert_answered(model, vector)
    left_out = Counter(reason for _, reason in reasons if reason).most_common()
    others = ", ".join(f"{count:,} {reason}" for reason, count in left_out)
    return Evidence(f"of the {len(reasons):,} vectors; not {others}", len(mine))


def compare_with(engines, run, strategy, count, questions=fresh.questions, kinds=HARD):
    with running_model() as model:

        def holds(c, _):
            fresh.assert_answered_alike(engines, questions(model, c))

        return sample(run, strategy, holds, count, kinds=kinds)


@declare(CLAIMS, "model-is-the-code", "Definitions 6-12", TESTED, shards=4, command=PROOFS)
def on_fresh_matrices(run):
    """Under every option, the Coq model, the reference and the fast engine give the same maximal
    equalizer, decomposition, factors, product, π, dimension and T-R, and agree on Algorithms 1
    and 3.
    """
    return compare_with(("fast", "reference"), run, MATRICES, 5000)


@declare(CLAIMS, "model-is-the-code-on-products", "Section 8", TESTED, shards=4, command=PROOFS)
def on_fresh_products(run):
    """Under every option, the Coq model, the reference and the fast engine give a generalized
    matrix the same normal form, maximal equalizer, decomposition, factors, π, dimension and T-R.
    """
    engines, kinds = ("fast", "reference"), GENERALIZED | FULL
    return compare_with(engines, run, GENERALIZED_MATRICES, 2000, products.questions, kinds)


@declare(CLAIMS, "model-is-z3", "Definitions 6-12", TESTED, shards=2, command=PROOFS)
def with_z3(run):
    """Under every option, the Coq model and the z3 engine give the same maximal equalizer,
    decomposition, factors, product, π, dimension and T-R.
    """
    return compare_with(("z3",), run, MATRICES, 250)


@declare(CLAIMS, "model-judges-validity", "Definitions 3-5", TESTED, command=PROOFS)
def on_near_misses(run):
    """The value types accept just the partitions, bipartitions and matrices that the Coq model
    calls valid.
    """
    with running_model() as model:
        return sample(
            run,
            built_by(near_misses.near_miss),
            lambda case, _: near_misses.assert_judged_alike(model, case),
            10_000,
            "matrices with a small change or two",
            near_misses.KINDS,
        )


@declare(CLAIMS, "model-judges-products", "Section 8", TESTED, command=PROOFS)
def on_near_misses_in_products(run):
    """The value types accept just the product entries that the Coq model calls valid."""
    with running_model() as model:
        return sample(
            run,
            built_by(near_misses.near_miss_in_a_product),
            lambda case, _: near_misses.assert_product_judged_alike(model, case),
            3000,
            "products with a small change",
            near_misses.PRODUCT_KINDS,
        )
