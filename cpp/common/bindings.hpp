// What the bindings of every folder use. No file but a bindings.cpp knows about Python.
#pragma once

#include <nanobind/nanobind.h>

namespace nb = nanobind;
using namespace nb::literals;

// Building a search can take a while, so other threads may run meanwhile.
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;
