"""The same lists in plain Python, with no pruning. They define the order, and test the C++."""
