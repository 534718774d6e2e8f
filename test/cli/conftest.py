import json
import shlex
from types import SimpleNamespace

import pytest

from hybrid_kinematics.cli.main import main


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Runs a command line in an empty folder, and checks its exit code."""
    monkeypatch.chdir(tmp_path)

    def run(line, code=0):
        ended = main(shlex.split(line))
        out, err = capsys.readouterr()
        assert ended == code, err
        return SimpleNamespace(out=out, err=err, data=json.loads(out) if out[:1] == "{" else None)

    return run
