add_folder(reliability.cpp search.cpp totals.cpp)
