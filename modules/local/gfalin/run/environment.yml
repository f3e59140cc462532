channels:
  - conda-forge
dependencies:
  - conda-forge::cxx-compiler
  - conda-forge::pip
  - conda-forge::python=3.12
  - pip:
      # The project's root. In a copy of this module, give the path or git URL of gfalin.
      - ../../../..
