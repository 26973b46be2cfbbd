"""The profile where it is no curve over x: on the plate, on a mesh, and against t."""
