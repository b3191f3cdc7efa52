#include "common/bindings.hpp"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "common/search.hpp"

namespace polyperim {
namespace {

nb::object to_python(Count count) {
  const nb::int_ high(static_cast<std::uint64_t>(count >> 64));
  return (high << nb::int_(64)) | nb::int_(static_cast<std::uint64_t>(count));
}

nb::dict to_python(const Tally& tally) {
  nb::dict result;
  for (const auto& [key, count] : tally) result[nb::tuple(nb::cast(key))] = to_python(count);
  return result;
}

nb::tuple run(const Search& search, const std::vector<Task>& tasks, double seconds,
              const StopFlag& stop) {
  const Outcome outcome = [&] {
    const nb::gil_scoped_release unlocked;
    return search.run(tasks, seconds, stop);
  }();
  return nb::make_tuple(to_python(outcome.tally), to_python(outcome.check_sums),
                        outcome.unfinished);
}

}  // namespace

void bind_common(nb::module_& module) {
  nb::class_<StopFlag>(module, "StopFlag").def(nb::init<>()).def("set", &StopFlag::set);
  nb::class_<Search>(module, "Search")
      .def("run", &run, "tasks"_a, "seconds"_a, "stop"_a)
      .def_prop_ro("scale", &Search::scale);
}

}  // namespace polyperim
