#include "common/bindings.hpp"

#include "redelmeier/redelmeier.hpp"

namespace polyperim {

void bind_redelmeier(nb::module_& module) {
  module.def("redelmeier_limit", &redelmeier_limit, "max_dim"_a);
  nb::class_<RedelmeierSearch, Search>(module, "RedelmeierSearch")
      .def(nb::init<int, int, std::uint64_t>(), "n"_a, "max_dim"_a, "units"_a, WithoutGil());
}

}  // namespace polyperim
