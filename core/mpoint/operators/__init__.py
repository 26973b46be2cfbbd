"""Operators, and the finite systems that they make of a problem's data."""
