// What the tests.cpp of every folder uses.
#pragma once

#include <string>

#include "common/search.hpp"

namespace polyperim {

void expect(bool condition, const std::string& what);

// The counts of the whole job, paused as often as `seconds` makes it. A fraction comes out as 0.
Tally whole(const Search& search, double seconds = 1e9);

// For messages: "totals at n = 5, d = 3".
std::string job_name(const std::string& what, int n, int dim);

bool is_refused(auto&& request) {
  try {
    request();
  } catch (const std::invalid_argument&) {
    return true;
  }
  return false;
}

}  // namespace polyperim
