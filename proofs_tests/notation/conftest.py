from pathlib import Path

import pytest

from bipmat.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Write the files into a folder, scan there, and return the status and the output."""
    (folder := tmp_path / "paper").mkdir()
    monkeypatch.chdir(folder)

    def run(arguments, files):
        for name, text in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["scan", *arguments.split()])
        return status, "".join(capsys.readouterr())

    return run
