add_folder(completion.cpp frame.cpp plain.cpp search.cpp simd/avx2.cpp simd/portable.cpp)
