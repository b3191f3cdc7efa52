add_folder(action.cpp connecting.cpp exchanging.cpp invariant_sums.cpp keeping.cpp motions.cpp
  orbit_set.cpp pendants.cpp search.cpp)
