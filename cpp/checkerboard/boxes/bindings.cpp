#include "common/bindings.hpp"

#include "checkerboard/boxes/search.hpp"

namespace polyperim {

void bind_boxes(nb::module_& module) {
  nb::class_<BoxSearch, Search>(module, "BoxSearch")
      .def(nb::init<int, int, std::uint64_t, bool>(), "n"_a, "dim"_a, "units"_a, "plain"_a = false,
           WithoutGil());
}

}  // namespace polyperim
