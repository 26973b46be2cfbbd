"""`Explorer.compare`: a function of the user's own, beside our sum.

    function   how it is called, and what it may return
    trial      at which N it is tried
    finding    one line on how it does
    slips      the classic mistakes, as the numbers show them
    drawing    its curves in the plots
    extension       how it joins a session

The function is no setting. So it is in no link, export or step of Undo, and no request
from a browser can bring one. Its results stay out of the cache that visitors share.
"""

from mpoint_dashboard.comparison.extension import (
    BUNDLE,
    Comparison,
    ComparisonExtension,
)

__all__ = ["BUNDLE", "Comparison", "ComparisonExtension"]
