add_folder(bound.cpp search.cpp sweep.cpp)
