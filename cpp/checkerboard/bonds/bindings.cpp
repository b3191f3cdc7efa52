#include "common/bindings.hpp"

#include "checkerboard/bonds/search.hpp"

namespace polyperim {

void bind_bonds(nb::module_& module) {
  nb::class_<BondSearch, Search>(module, "BondSearch")
      .def(nb::init<int, int, std::uint64_t, bool>(), "edges"_a, "max_axes"_a, "units"_a,
           "second_route"_a = false, WithoutGil());
  nb::class_<ContactSearch, Search>(module, "ContactSearch")
      .def(nb::init<int, int, std::uint64_t, bool>(), "n"_a, "max_axes"_a, "units"_a,
           "second_route"_a = false, WithoutGil());
}

}  // namespace polyperim
