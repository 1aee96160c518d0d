"""The benchmark's own checks. Nothing here asserts a time."""

import pytest

from benchmarks import targets, works
from benchmarks.runner import Result, Runner
from benchmarks.works import EXAMPLE_18


def peer_that_says(tmp_path, body):
    path = tmp_path / "peer.py"
    names = "rowDimension = colDimension = entDimension = part"
    path.write_text(f"def part(matrix):\n    {body}\n{names}\n")
    return path


def test_a_wrong_answer_stops_the_run(tmp_path):
    runner = Runner(tmp_path, peer_that_says(tmp_path, "return 1"))
    with pytest.raises(SystemExit, match=r"peer gives \[1, 1, 1\], but fast gives \[6, 12, 28\]"):
        runner.measure(EXAMPLE_18, "peer")


def judged(tmp_path, monkeypatch, result_of):
    """The verdicts by name and target, if the probes gave these results."""
    runner = Runner(tmp_path, None, baseline=tmp_path)
    monkeypatch.setattr(runner, "probe", result_of)
    monkeypatch.setattr(targets, "_commands", lambda runner: [])
    return {(name, target): verdict for name, target, _, verdict in targets.judge_all(runner)}


def test_a_missed_target_is_reported_with_its_profile(tmp_path, monkeypatch, capsys):
    def result_of(work, contender):
        return Result(note="the profile") if contender == "profile" else Result(1, 100, 50)

    verdicts = judged(tmp_path, monkeypatch, result_of)
    assert {row: verdict for row, verdict in verdicts.items() if verdict != "met"} == {
        (EXAMPLE_18.name, "5,000× the peer"): "not measured",
        (works.SQUARE.name, "0.5 s"): "**missed**",
    }
    assert f"Profile of {works.SQUARE.name}:\nthe profile" in capsys.readouterr().err


def test_a_quick_refusal_meets_no_target_but_that_of_explain(tmp_path, monkeypatch):
    def result_of(work, contender):
        refuses = work.operation != "dimension" or work is works.BESIDE_A_PRODUCT
        return Result(0.1, 100, 50, note="refuses" * refuses)

    verdicts = judged(tmp_path, monkeypatch, result_of)
    assert [name for (name, _), verdict in verdicts.items() if verdict == "**missed**"] == [
        "`is_tie_free`, one bipartition of 100 blocks",
        "`multiply` on its factors",
        works.BESIDE_A_PRODUCT.name,
    ]


def test_one_slower_row_misses_the_baseline(tmp_path, monkeypatch):
    def result_of(work, contender):
        return Result(0.05 if (work, contender) == (works.CHAIN, "baseline") else 0.1, 100, 50)

    verdicts = judged(tmp_path, monkeypatch, result_of)
    assert [target for (_, target), verdict in verdicts.items() if verdict == "**missed**"] == [
        "no slower than the baseline"
    ]
