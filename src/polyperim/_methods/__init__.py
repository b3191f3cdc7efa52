"""The ways to count."""
