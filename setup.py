"""Compiles every .pyx file under src/; all other settings are in pyproject.toml."""

import compileall
import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# Holds Cython's memoryview support once, which halves the build time.
RUNTIME = "gfalin._runtime"
FLAGS = ["-std=c++17", "-O2", "-g0"]

extensions = [
    Extension(
        ".".join(source.relative_to("src").with_suffix("").parts),
        [str(source)],
        language="c++",
        extra_compile_args=FLAGS,
    )
    for source in sorted(Path("src").rglob("*.pyx"))
]
extensions.append(Extension(RUNTIME, ["build/_runtime.c"], extra_compile_args=FLAGS[1:]))
Path("build").mkdir(exist_ok=True)
# pip leaves this out of an editable install, and where Python may not write bytecode, compiling
# on every start would double the time of a small run.
if "editable_wheel" in sys.argv:
    compileall.compile_dir("src", quiet=1)

setup(
    ext_modules=cythonize(
        extensions,
        build_dir="build",
        include_path=["src"],
        shared_utility_qualified_name=RUNTIME,
        compiler_directives={
            "language_level": 3,
            "boundscheck": False,
            "wraparound": False,
            "initializedcheck": False,
            "cdivision": True,
            "auto_pickle": False,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
