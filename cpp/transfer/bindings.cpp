#include "common/bindings.hpp"

#include <nanobind/stl/vector.h>

#include "transfer/search.hpp"

namespace polyperim {

void bind_transfer(nb::module_& module) {
  using transfer::Route;
  module.def("transfer_limit", &transfer_limit, "perimeter"_a);
  module.def("transfer_widths", &transfer_widths, "n"_a, "max_axes"_a);
  nb::enum_<Route>(module, "TransferRoute")
      .value("FIRST", Route::kFirst)
      .value("SECOND", Route::kSecond)
      .value("UNPRUNED", Route::kUnpruned);
  nb::class_<TransferSearch, Search>(module, "TransferSearch")
      .def(nb::init<int, int, bool, Route>(), "n"_a, "max_axes"_a, "perimeter"_a,
           "route"_a = Route::kFirst);
}

}  // namespace polyperim
