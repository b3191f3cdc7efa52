"""Each check in a file of its own, and the verdicts that `verify` draws from them."""
