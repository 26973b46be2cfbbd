"""Typed formulas. They arrive in links from anyone, so they meet a fixed grammar and never `eval`."""
