add_folder(candidate.cpp canonical.cpp classes.cpp encoder.cpp estimate.cpp fixed.cpp listing.cpp)
