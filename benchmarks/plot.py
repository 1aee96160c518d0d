"""Time against size, for each contender."""

from pathlib import Path

from .runner import Runner
from .works import SCALING


def plot(runner: Runner, path: Path) -> None:
    curves = {
        label: {who: runner.curve(works, who) for who in runner.contenders}
        for label, works in SCALING.items()
    }
    # Only now: its memory would count toward the peak of every later probe.
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 3.8), layout="constrained")
    panels = figure.subplots(1, len(curves), sharey=True)
    for panel, (label, by_contender) in zip(panels, curves.items(), strict=True):
        for marker, (who, points) in zip(".os^D", by_contender.items(), strict=False):
            style = ":" if who == "json.loads" else "-"
            panel.loglog(list(points), list(points.values()), marker + style, label=who)
        panel.set_xlabel(label)
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("seconds for the dimension")
    panels[0].legend(loc="lower right")
    figure.savefig(path, dpi=110, metadata={"Software": None})
