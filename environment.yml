name: mpoint
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - bokeh>=3.9,<3.10
  - holoviews>=1.23
  - lark>=1.2
  - numpy>=2.0
  - panel>=1.9.6,<1.10
  - param>=2.5
  - scipy>=1.14
  - segno>=1.6
  - threadpoolctl>=3.5
  - jupyterlab>=4.4
  - pip
  - pip:
      - --editable .
