"""What people type, the kinds of parameter that check it, and frozen settings. It may import the core."""
