#include "common/bindings.hpp"

#include "checkerboard/skeleton/limits.hpp"

namespace polyperim {

void bind_skeleton(nb::module_& module) {
  module.def("checkerboard_limit", &checkerboard_limit, "max_axes"_a);
}

}  // namespace polyperim
