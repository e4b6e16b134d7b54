"""The engineering: formulas, their inputs and their checks. No Django and no I/O."""
