"""The mark for a setting that has no control."""

HIDDEN = -1  # `pn.Param` leaves out a parameter whose precedence is negative
