"""The package works when installed away from the checkout."""

import shutil
import subprocess
import sys

import pytest

from support.text import EXAMPLE, ROOT

pytestmark = pytest.mark.xdist_group("install")


@pytest.fixture
def repository(tmp_path):
    """A new git repository of the files that this one tracks or would track."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    copy = tmp_path / "repository"
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "Copy"]):
        subprocess.run(["git", *arguments], cwd=copy, check=True, capture_output=True)
    return copy


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_install(route, repository, tmp_path, command, monkeypatch):
    requirement = f"git+{repository.as_uri()}"
    if route == "wheel":  # built from the source archive, which must therefore be complete
        subprocess.run([sys.executable, "-m", "build", repository, "-o", "dist"], check=True)
        (requirement,) = tmp_path.glob("dist/*.whl")
    subprocess.run([sys.executable, "-m", "venv", "env"], check=True)
    subprocess.run(["env/bin/pip", "install", "-q", "--no-compile", requirement], check=True)
    shutil.rmtree(repository)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    installed = ["env/bin/gfalin", "run", EXAMPLE, "-o", "-", "--report", "r.html"]
    command("run", EXAMPLE, "-o", "expected.gfa")
    assert subprocess.check_output(installed) == (tmp_path / "expected.gfa").read_bytes()
