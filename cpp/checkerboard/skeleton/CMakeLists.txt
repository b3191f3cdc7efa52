add_folder(canonical.cpp skeleton.cpp)
