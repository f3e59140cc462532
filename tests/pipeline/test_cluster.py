"""The pipeline on a real one-node Slurm, started on loopback from a scratch folder."""

import getpass
import os
import re
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

from support.nextflow import assert_same_as_command, environment, pipeline, require, tasks
from support.text import tangle

pytestmark = pytest.mark.cluster

CONFIG = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=test Nodes={host} Default=YES State=UP
"""


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as a, socket.create_server(("127.0.0.1", 0)) as b:
        return a.getsockname()[1], b.getsockname()[1]


def wait_for(condition):
    for _ in range(120):
        if condition():
            return
        time.sleep(0.5)
    pytest.fail("the cluster did not start")


@pytest.fixture
def slurm():
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        folder.chmod(0o755)
        host, config = socket.gethostname().split(".")[0], folder / "slurm.conf"
        config.write_text(
            CONFIG.format(host=host, ports=free_ports(), user=getpass.getuser(), folder=folder)
        )
        variables = {**os.environ, "SLURM_CONF": str(config)}
        key = folder / "munge.key"
        key.write_bytes(os.urandom(128))
        key.chmod(0o600)

        def start(program, *arguments):
            daemon = subprocess.Popen([require(program), *arguments], env=variables)
            stack.callback(daemon.wait)
            stack.callback(daemon.terminate)

        files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed", "log")]
        start("munged", "--foreground", f"--socket={folder}/munge.socket", *files)
        wait_for((folder / "munge.socket").exists)
        start("slurmctld", "-D")
        start("slurmd", "-D")
        state = ["sinfo", "--noheader", "--format=%t"]
        wait_for(
            lambda: subprocess.run(state, env=variables, capture_output=True).stdout == b"idle\n"
        )
        yield str(config)


def test_job_arrays(slurm, tmp_path):
    options = "--queue test --time_limit 10m".split()
    pipeline(tmp_path, "-profile", "test,slurm", *options, SLURM_CONF=slurm)
    jobs = [re.fullmatch(r"(\d+)_\d+", task["native_id"]) for task in tasks(tmp_path, "SOLVE")]
    assert len(jobs) > 2
    assert len({job[1] for job in jobs}) == 1
    scripts = [path.read_text() for path in tmp_path.glob("work/*/*/.command.sh")]
    assert all("--time-limit 600" in text for text in scripts if "gfalin solve" in text)
    assert_same_as_command(tmp_path)


def test_a_cap_on_solve_tasks(slurm, tmp_path):
    pipeline(tmp_path, "-profile", "test,slurm", "--max_solve_tasks", "1", SLURM_CONF=slurm)
    assert all(task["native_id"].isdecimal() for task in tasks(tmp_path, "SOLVE"))
    assert_same_as_command(tmp_path)


def test_slurms_warning_signal_ends_the_search(slurm, tmp_path):
    """The manual's job script, with shorter times."""
    (tmp_path / "in.gfa").write_text(tangle())
    script = """#!/bin/sh
#SBATCH --time=3:00 --signal=B:USR1@120 --output=log
exec gfalin run in.gfa -o out.gfa --time-limit 1d
"""
    variables = environment(SLURM_CONF=slurm)
    subprocess.run(
        ["sbatch", "--wait"], input=script, text=True, cwd=tmp_path, env=variables, check=True
    )
    assert "stopped: the best layout found" in (tmp_path / "log").read_text()
    assert (tmp_path / "out.gfa").read_text().count("S\t") == 120
