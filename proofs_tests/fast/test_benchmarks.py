"""The benchmark's own checks. Nothing here asserts a time."""

import pytest

from benchmarks import report
from benchmarks.runner import EXAMPLE_18, SQUARE, TARGETED, Result, Runner


def peer_that_says(tmp_path, body):
    path = tmp_path / "peer.py"
    names = "rowDimension = colDimension = entDimension = part"
    path.write_text(f"def part(matrix):\n    {body}\n{names}\n")
    return path


def test_a_wrong_answer_stops_the_run(tmp_path):
    runner = Runner(tmp_path, peer_that_says(tmp_path, "return 1"))
    with pytest.raises(SystemExit, match=r"peer gives \[1, 1, 1\], but fast gives \[6, 12, 28\]"):
        runner.measure(EXAMPLE_18, "peer")


def test_a_missed_target_is_reported_with_its_profile(tmp_path, monkeypatch):
    runner = Runner(tmp_path, None)
    runner.results = {(work.name, "fast"): Result(1, 100, 50) for work in TARGETED}
    monkeypatch.setattr(runner, "probe", lambda work, contender: Result(note="the profile"))
    monkeypatch.setattr(report, "whole_process", lambda command: 0.1)
    rows, profiles = report._targets(runner)
    assert [row[-1] for row in rows] == ["not measured", "**missed**", "met", "met", "met", "met"]
    assert profiles == [f"Profile of {SQUARE.name}:\n\n```text\nthe profile\n```"]
