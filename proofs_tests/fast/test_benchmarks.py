"""The benchmark's own checks. Nothing here asserts a time."""

import re

import pytest

from benchmarks import cases, report, runner


def test_a_wrong_answer_stops_the_run(tmp_path, monkeypatch):
    peer = tmp_path / "peer.py"
    peer.write_text("rowDimension = colDimension = entDimension = lambda matrix: 1\n")
    monkeypatch.setattr(runner, "RUNS", 1)
    monkeypatch.setattr(cases, "ENGINES", cases.ENGINES[:1])
    with pytest.raises(SystemExit, match=r"Appendix A: .* \[1, 1, 1\], not \[6, 12, 28\]"):
        report.tables(runner.Runner(), peer)


class StubRunner:
    """Says that everything takes two seconds in the baseline, and one here."""

    def call(self, case, python="", question=""):
        return 2 if python == "baseline" else 1

    command = call


@pytest.fixture
def stub(monkeypatch):
    monkeypatch.setattr(report, "example_18_seconds", lambda python: StubRunner().call(0, python))
    return StubRunner()


def test_the_page_holds_the_tables_that_the_report_prints(stub, tmp_path):
    def rows_without_times(text):
        rows = re.findall(r"^\|.*", text, re.MULTILINE)
        return [re.sub(r"[\d.]+ m?s \|", "|", row) for row in rows]

    page = (runner.ROOT / "docs" / "performance.md").read_text(encoding="utf-8")
    assert rows_without_times(page) == rows_without_times(report.tables(stub, tmp_path))


def test_a_comparison_divides_by_the_baseline(stub):
    rows = report.comparison(stub, "baseline").splitlines()[2:]
    assert {row.split(" | ", 1)[1] for row in rows} == {"2 s | 1 s | 0.50 |"}
