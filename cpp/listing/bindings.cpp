#include "common/bindings.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "listing/estimate.hpp"
#include "listing/listing.hpp"

namespace polyperim {
namespace {

using namespace listing;

// Runs work(effort) without the GIL. Python's signal handlers still run, and can end it.
auto interruptible(auto&& work) {
  Effort effort([] {
    const nb::gil_scoped_acquire locked;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  });
  const nb::gil_scoped_release unlocked;
  return work(effort);
}

nb::tuple next_batch(Listing& listing) {
  const Batch batch = interruptible([&](Effort& effort) { return listing.next(effort); });
  return nb::make_tuple(nb::bytes(batch.bytes.data(), batch.bytes.size()), batch.shapes,
                        batch.ticks);
}

double estimate(const Request& request) {
  return interruptible([&](Effort& effort) { return estimated_ticks(request, effort); });
}

}  // namespace

void bind_listing(nb::module_& module) {
  nb::enum_<Symmetry>(module, "Symmetry")
      .value("FIXED", Symmetry::kFixed)
      .value("ONE_SIDED", Symmetry::kOneSided)
      .value("FREE", Symmetry::kFree);
  nb::enum_<Encoding>(module, "Encoding")
      .value("JSON", Encoding::kJson)
      .value("PCUBE", Encoding::kPcube);
  nb::class_<Request>(module, "ListingRequest")
      .def(nb::init<int, int, Symmetry, std::optional<int>, bool, std::vector<int>>(), "n"_a,
           "dim"_a, "symmetry"_a, "perimeter"_a.none(), "proper"_a, "box"_a)
      .def("estimated_ticks", &estimate);
  nb::class_<Listing>(module, "Listing")
      .def(nb::init<const Request&, Encoding>(), "request"_a, "encoding"_a)
      .def("next", &next_batch)
      .def_prop_ro("done", &Listing::done);
}

}  // namespace polyperim
