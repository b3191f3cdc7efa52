"""Split a job into units, run them on an executor, checkpoint and merge."""
