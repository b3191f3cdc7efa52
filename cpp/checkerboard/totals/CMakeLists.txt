add_folder(hypergraph.cpp reliability.cpp search.cpp totals.cpp)
