"""How a plot is described, and how a description becomes a picture. No mathematics lives here."""
