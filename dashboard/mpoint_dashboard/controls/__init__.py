"""The widgets, which write to the model and follow it."""
