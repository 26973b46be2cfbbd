name: mpoint
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - bokeh>=3.8
  - holoviews>=1.21
  - jinja2>=3.1
  - lark>=1.2
  - latex2mathml>=3.77
  - linkify-it-py<3
  - markdown-it-py>=3.0
  - markupsafe>=2.1
  - matplotlib-base>=3.9
  - nh3>=0.2.13
  - numpy>=2.0
  - pandas>=2
  - panel>=1.8
  - param>=2.2
  - pillow>=10
  - scipy>=1.14
  - segno>=1.6
  - threadpoolctl>=3.5
  - tornado>=6.5
  - tqdm>=4.60
  - jupyterlab>=4.4
  - scikit-fem
  - pip
  - pip:
      - --editable .
