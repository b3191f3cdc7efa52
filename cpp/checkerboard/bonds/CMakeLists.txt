add_folder(block_cache.cpp census.cpp search.cpp series.cpp sums.cpp sweep.cpp)
