"""The mutants that mutmut makes of a module, each of which can take its function's place.

mutmut's own runner is not used. It slows every call, starts pytest anew for each mutant, and takes
a test that is late by the wall clock for a catch, which a busy machine would add to the score.
"""

import inspect
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import chdir
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from tempfile import TemporaryDirectory
from types import FunctionType

import libcst
from mutmut.configuration import config
from mutmut.mutation.file_mutation import create_mutations, deep_replace


@dataclass(frozen=True)
class Mutant:
    """One function with one change."""

    name: str
    """The function, and its changed line with `«old → new»` in it."""
    function: FunctionType
    source: str

    def apply(self):
        """Give the function its new code, so that every caller gets it however it was imported."""
        old = self.function
        *owner, name = old.__qualname__.split(".")
        names = dict(old.__globals__)
        exec(compile(self.source, old.__code__.co_filename, "exec"), names)
        new = inspect.unwrap((vars(names[owner[0]]) if owner else names)[name])
        old.__code__ = new.__code__
        old.__defaults__, old.__kwdefaults__ = new.__defaults__, new.__kwdefaults__


def mutants_of(module) -> Iterator[Mutant]:
    """Yield the mutants of a module's functions and methods."""
    _load_default_settings()
    tree, mutations, *_ = create_mutations(module.__file__, inspect.getsource(module))
    by_function = defaultdict(list)
    for mutation in mutations:
        by_function[mutation.contained_by_top_level_function].append(mutation)
    for owner, node in _functions(tree):
        names = vars(getattr(module, owner) if owner else module)
        before, seen = _source(node, owner), Counter()
        for mutation in by_function[node]:
            function = inspect.unwrap(names[node.name.value])
            after = _source(
                deep_replace(node, mutation.original_node, mutation.mutated_node), owner
            )
            name = f"{module.__name__}.{function.__qualname__}: {_change(before, after)}"
            seen[name] += 1
            yield Mutant(name if seen[name] == 1 else f"{name} ({seen[name]})", function, after)


def _load_default_settings():
    """mutmut reads its settings once, and only in a folder that has something to mutate."""
    with TemporaryDirectory() as folder, chdir(folder):
        Path("src").mkdir()
        config()


def _functions(tree):
    """Yield each function and each method, after the name of its class if it has one."""
    for node in tree.body:
        if isinstance(node, libcst.FunctionDef):
            yield None, node
        elif isinstance(node, libcst.ClassDef):
            methods = (x for x in node.body.body if isinstance(x, libcst.FunctionDef))
            yield from ((node.name.value, method) for method in methods)


def _source(node, owner):
    """Return the text of a function. A method needs a class around it, for `super`."""
    if owner:
        node = libcst.ClassDef(libcst.Name(owner), libcst.IndentedBlock([node]))
    return libcst.Module([node]).code


def _change(before, after):
    """Return the lines that differ as one line, with `«old → new»` around the difference."""
    old, new = (re.findall(r"\w+|[<>=!]=|\W", text) for text in (before, after))
    head = _common_start(old, new)
    old, new = old[len(head) :], new[len(head) :]
    tail = _common_start(old[::-1], new[::-1])[::-1]
    old, new = ("".join(words[: len(words) - len(tail)]) for words in (old, new))
    start, end = "".join(head).rpartition("\n")[2], "".join(tail).partition("\n")[0]
    return " ".join(f"{start}«{old} → {new}»{end}".split())


def _common_start(a, b):
    return [x for x, _ in takewhile(lambda pair: pair[0] == pair[1], zip(a, b, strict=False))]
