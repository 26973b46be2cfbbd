"""The solution profile where it is no curve over x: pictures for the plate, and curves over t for a matrix."""
