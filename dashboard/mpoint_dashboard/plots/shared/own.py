"""The layers for a function of the user's own. They stay empty unless one is compared."""

from mpoint_dashboard.plots.shared.plot import Layer


def own_layers(across: str, up: str, height: str = "y") -> dict[str, Layer]:
    """The tooltip shows the column `across`, and under the name `up` the column `height`."""
    more = [column for column in (across, height) if column not in ("x", "y")]
    return {
        "own_line": Layer("Curve", of="own", color="own", line_width=1.5),
        "own": Layer(
            "Points",
            "your function",
            "What the function that you gave to compare returns.",
            columns=more,
            color="own",
            marker="diamond",
            size=12,
            hover_tooltips=[(across, f"@{across}"), (up, f"@{height}")],
        ),
    }
