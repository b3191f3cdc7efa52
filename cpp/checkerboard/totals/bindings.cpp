#include "common/bindings.hpp"

#include "checkerboard/totals/search.hpp"

namespace polyperim {

void bind_totals(nb::module_& module) {
  nb::class_<TotalsSearch, Search>(module, "TotalsSearch")
      .def(nb::init<int, int, std::uint64_t, bool>(), "n"_a, "max_axes"_a, "units"_a,
           "reversed"_a = false, WithoutGil());
}

}  // namespace polyperim
