add_folder(
  arrangements.cpp completion.cpp frame.cpp kernel.cpp leaf_order.cpp links.cpp new_axes.cpp
  plain.cpp points.cpp products.cpp reach.cpp search.cpp set_lists.cpp)

# Each of these has its own instruction set, so it is never compiled as one file with others.
target_sources(kernels PRIVATE simd/avx2.cpp simd/avx512.cpp simd/baseline.cpp simd/sse4.cpp)
