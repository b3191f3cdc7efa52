# Sets `fingerprint` and `commit`, which say what a build was made from.

# Workers of a cluster must have the same fingerprint: a hash of the C++ sources.
file(GLOB_RECURSE sources cpp/*.cpp cpp/*.hpp)
list(FILTER sources EXCLUDE REGEX "/cpp/tests/|/tests.cpp$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
foreach(source IN LISTS sources)
  file(SHA256 ${source} hash)
  string(SHA256 fingerprint "${fingerprint}${hash}")
endforeach()
string(SUBSTRING ${fingerprint} 0 12 fingerprint)

# Stored results name the commit, if the build is from a git checkout.
if(EXISTS ${PROJECT_SOURCE_DIR}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
