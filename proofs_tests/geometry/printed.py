"""Compositions as a reader would work with them: from their text alone, with no graph."""

import re
from collections import Counter
from itertools import combinations

THETA = re.compile(r"θ(?:_(\d))?(?:\^(\d))?")
TOKEN = re.compile(rf"{THETA.pattern}|σ_\{{(\d),(\d)\}}|[1⊗()]")


def arity(theta):
    return int(theta[1] or 1), int(theta[2] or 1)


def is_odd(inputs, outputs):
    return (inputs + outputs - 3) % 2


def read(text):
    """The number of inputs, and a function of them that notes each θ at its place in the text."""
    tokens = list(TOKEN.finditer(text))
    assert "".join(token[0] for token in tokens) == text

    def atom():
        token = tokens.pop(0)
        if token[0] == "(":
            parts = [composite()]
            while tokens.pop(0)[0] == "⊗":
                parts.append(composite())

            def tensor(xs, seen):
                rest = iter(xs)
                return [y for m, f in parts for y in f([next(rest) for _ in range(m)], seen)]

            return sum(m for m, _ in parts), tensor
        if token[0] == "1":
            return 1, lambda xs, seen: xs
        if token[3]:
            q, p = int(token[3]), int(token[4])
            return q * p, lambda xs, seen: [xs[t * q + s] for s in range(q) for t in range(p)]
        m, n = arity(token)

        def theta(xs, seen):
            seen[token.start()] = (name := f"{n}({','.join(xs)})", is_odd(m, n))
            return [f"{name}.{k}" for k in range(n)]

        return m, theta

    def composite():
        parts = [atom()]
        while tokens and tokens[0][0] not in "⊗)":
            parts.append(atom())

        def compose(xs, seen):
            for m, f in reversed(parts):
                assert len(xs) == m, text
                xs = f(xs, seen)
            return xs

        return parts[-1][0], compose

    return composite()


def collect(terms):
    """Add up (sign, text) pairs. Sorting the operations of odd degree costs the Koszul sign."""
    total = Counter()
    for sign, text in terms:
        m, apply = read(text)
        outputs = apply([f"x{k}" for k in range(m)], seen := {})
        odd = [name for _, (name, parity) in sorted(seen.items()) if parity]
        total[tuple(outputs)] += sign * (-1) ** sum(a > b for a, b in combinations(odd, 2))
    return {value: count for value, count in total.items() if count}


def terms_of(equation):
    """The right-hand side of a printed relation."""
    found = re.findall(r"([+−]?) ?([^ +−]+)", equation.partition(" = ")[2])
    return [(-1 if sign == "−" else 1, text) for sign, text in found if text != "0"]


def boundary(terms, terms_of_theta):
    """∂ from the left: replace each θ in turn by its boundary."""
    for sign, text in terms:
        for theta in THETA.finditer(text):
            for inner_sign, inner in terms_of_theta(*arity(theta)):
                yield sign * inner_sign, f"{text[: theta.start()]}({inner}){text[theta.end() :]}"
            sign *= (-1) ** is_odd(*arity(theta))
