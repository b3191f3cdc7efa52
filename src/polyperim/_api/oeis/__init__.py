"""The sequences of the OEIS that follow from our tables."""
