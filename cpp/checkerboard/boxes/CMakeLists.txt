add_folder(boxes.cpp search.cpp)
