"""Speed and memory, as ratios measured in one run.

Each script holds its own targets, and prints whether they are met. docs/performance.md
has the present figures.
"""
