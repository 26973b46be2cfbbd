"""A small matrix or a vector, as people type it or paste it from another program."""

from mpoint_dashboard.inputs.matrix.reader import read_matrix, read_vector, written

__all__ = ["read_matrix", "read_vector", "written"]
