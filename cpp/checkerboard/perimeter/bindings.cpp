#include "common/bindings.hpp"

#include "checkerboard/perimeter/kernel.hpp"
#include "checkerboard/perimeter/search.hpp"

namespace polyperim {

void bind_perimeter(nb::module_& module) {
  module.def("avx2_available", &avx2_available);
  nb::enum_<Code>(module, "Code")
      .value("BEST", Code::kBest)
      .value("PORTABLE", Code::kPortable)
      .value("PLAIN", Code::kPlain)
      .value("AVX2", Code::kAvx2)
      .value("BASELINE", Code::kBaseline);
  nb::class_<PerimeterSearch, Search>(module, "PerimeterSearch")
      .def(nb::init<int, int, std::uint64_t, Code, bool>(), "n"_a, "max_axes"_a, "units"_a,
           "code"_a = Code::kBest, "reversed"_a = false, WithoutGil());
}

}  // namespace polyperim
