add_folder(canonical.cpp growth.cpp skeleton.cpp)
