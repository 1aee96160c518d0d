"""The score of a run, and the list of survivors that change no answer."""

from dataclasses import dataclass
from pathlib import Path

FAILED, TOO_LONG, SURVIVED = "a test failed", "ran too long", "survived"
REQUIRED_SCORE = 0.95
HARMLESS = Path(__file__).with_name("harmless.txt")


def read_harmless(text):
    """Return the mutants that the text lists. Each paragraph must begin with its reason."""
    names = []
    for paragraph in text.strip().split("\n\n"):
        if not paragraph.startswith("# "):
            raise ValueError(f"no reason is given for {paragraph.splitlines()[0]}")
        names += [line for line in paragraph.splitlines() if not line.startswith("#")]
    return names


@dataclass(frozen=True)
class Score:
    """The outcome of each mutant by its name, and the names of those listed as harmless."""

    outcomes: dict[str, str]
    harmless: list[str]

    def missed(self):
        """Return the survivors that may change an answer."""
        return [name for name in self._with(SURVIVED) if name not in self.harmless]

    def stale(self):
        """Return the listed mutants that no longer exist, or that a test fails on."""
        return [name for name in self.harmless if self.outcomes.get(name, FAILED) == FAILED]

    def passes(self):
        return not self.stale() and self._share() >= REQUIRED_SCORE

    def __str__(self):
        total, survivors = len(self.outcomes), len(self._with(SURVIVED))
        caught, missed = total - survivors, len(self.missed())
        return (
            f"{caught} of {total} caught ({len(self._with(TOO_LONG))} by running too long): "
            f"{caught / total:.1%}. Of the survivors, {survivors - missed} are listed as changing "
            f"no answer, and {missed} are not. Without the listed mutants: {self._share():.2%}."
        )

    def _with(self, outcome):
        return [name for name, found in self.outcomes.items() if found == outcome]

    def _share(self):
        counted = self.outcomes.keys() - self.harmless
        return (len(counted) - len(self.missed())) / len(counted) if counted else 1
