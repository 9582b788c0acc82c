// The only file that knows Python. Every call into a kernel releases the GIL.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include "completion.hpp"
#include "counting.hpp"
#include "cover.hpp"
#include "decimals.hpp"
#include "differencing.hpp"
#include "evening.hpp"
#include "exhaustive.hpp"
#include "filling.hpp"
#include "greedy.hpp"
#include "peeling.hpp"
#include "pricing.hpp"
#include "repair.hpp"
#include "romanovsky.hpp"
#include "sums.hpp"
#include "window.hpp"

namespace nb = nanobind;
using namespace makespan;

namespace nanobind::detail {

// Arrays come in as spans, without a copy.
template <class Number>
struct type_caster<std::span<const Number>> {
  using Array = ndarray<const Number, ndim<1>, c_contig, device::cpu>;
  NB_TYPE_CASTER(std::span<const Number>, const_name("numpy.ndarray"))

  bool from_python(handle source, std::uint32_t flags, cleanup_list* cleanup) noexcept {
    if (!array.from_python(source, flags, cleanup)) return false;
    value = {array.value.data(), array.value.size()};
    return true;
  }

  make_caster<Array> array;
};

// Vectors go out as NumPy arrays that own them.
template <>
struct type_caster<std::vector<Size>> {
  using Array = ndarray<numpy, Size, ndim<1>>;
  NB_TYPE_CASTER(std::vector<Size>, const_name("numpy.ndarray"))

  static handle from_cpp(Value numbers, rv_policy, cleanup_list* cleanup) noexcept {
    auto* kept = new Value(std::move(numbers));
    capsule owner(kept, [](void* vector) noexcept { delete static_cast<Value*>(vector); });
    return make_caster<Array>::from_cpp(Array(kept->data(), {kept->size()}, owner), rv_policy::reference,
                                        cleanup);
  }
};

}  // namespace nanobind::detail

NB_MODULE(_native, module) {
  const nb::call_guard<nb::gil_scoped_release> no_gil;
  // A run that Ctrl-C ends can leave a kernel in a traceback until the interpreter exits.
  nb::set_leak_warnings(false);

  nb::enum_<Status>(module, "Status")
      .value("PAUSED", Status::paused)
      .value("FOUND", Status::found)
      .value("EXHAUSTED", Status::exhausted)
      .value("OVERFLOW", Status::overflow);

  module.def("shortest_decimals", &shortest_decimals, no_gil);
  module.def("longest_first", &longest_first, no_gil);
  module.def("longest_first_from_empty", &longest_first_from_empty, no_gil);
  module.def("total", &total, no_gil);
  module.def("common_factor", &common_factor, no_gil);
  module.def("loads", &loads, no_gil);
  module.def("largest_load", &largest_load, no_gil);
  module.def("first_fit", &first_fit, no_gil);
  module.def("counting_bound", &counting_bound, no_gil);

  nb::class_<Patterns>(module, "Patterns")
      .def("__len__", &Patterns::size)
      .def("arrays", [](const Patterns& p) { return std::tuple{p.starts, p.kinds, p.copies}; });

  nb::class_<Resumable>(module, "Resumable").def_prop_ro("work", &Resumable::work);

  nb::class_<Differencing, Resumable>(module, "Differencing")
      .def(nb::init<Sizes, int, int>(), no_gil)
      .def("run", &Differencing::run, no_gil)
      .def("assignment", &Differencing::assignment, no_gil);

  nb::class_<Exhaustive, Resumable>(module, "Exhaustive")
      .def(nb::init<Sizes, int>(), no_gil)
      .def("run", &Exhaustive::run, no_gil)
      .def("assignment", &Exhaustive::assignment, no_gil)
      .def_prop_ro("makespan", &Exhaustive::makespan)
      .def_prop_ro("branches", &Exhaustive::branches);

  nb::class_<Romanovsky, Resumable>(module, "Romanovsky")
      .def(nb::init<Sizes, int, Size, bool, Size>(), no_gil)
      .def("run", &Romanovsky::run, no_gil)
      .def("assignment", &Romanovsky::assignment, no_gil)
      .def("steps", &Romanovsky::steps)
      .def_prop_ro("branches", &Romanovsky::branches);

  nb::class_<Resplitter, Resumable>(module, "Resplitter")
      .def("assignment", &Resplitter::assignment, no_gil)
      .def_prop_ro("makespan", &Resplitter::makespan);

  nb::class_<Repair, Resplitter>(module, "Repair")
      .def(nb::init<Sizes, int, Sizes, std::uint64_t>(), no_gil)
      .def("run", &Repair::run, no_gil);

  nb::class_<Peeling, Resplitter>(module, "Peeling")
      .def(nb::init<Sizes, int, Size, std::uint64_t>(), no_gil)
      .def("run", &Peeling::run, no_gil);

  nb::class_<Evening, Resplitter>(module, "Evening")
      .def(nb::init<Sizes, int, Sizes, std::uint64_t>(), no_gil)
      .def("run", &Evening::run, no_gil);

  nb::class_<Filling, Resumable>(module, "Filling")
      .def(nb::init<Sizes, int, Size, int, int, std::uint64_t>(), no_gil)
      .def("run", &Filling::run, no_gil)
      .def("assignment", &Filling::assignment);

  nb::class_<Completion, Resumable>(module, "Completion")
      .def(nb::init<Sizes, Sizes, int>(), no_gil)
      .def("run", &Completion::run, no_gil)
      .def("assignment", &Completion::assignment, no_gil);

  nb::class_<Pricing, Resumable>(module, "Pricing")
      .def(nb::init<Sizes, Size>(), no_gil)
      .def("weigh", &Pricing::weigh, no_gil)
      .def("ban", &Pricing::ban)
      .def("unban", &Pricing::unban)
      .def("bound", &Pricing::bound, no_gil)
      .def("harvest", &Pricing::harvest, no_gil)
      .def("start", &Pricing::start)
      .def("run", &Pricing::run, no_gil)
      .def("found", &Pricing::found, no_gil)
      .def_prop_ro("scale", &Pricing::scale)
      .def_prop_ro("threshold", &Pricing::threshold);

  nb::class_<Window, Resumable>(module, "Window")
      .def(nb::init<Sizes, int, Size, Size, int>(), no_gil)
      .def("run", &Window::run, no_gil)
      .def("found", &Window::found, no_gil)
      .def_prop_ro("capacity", &Window::capacity);

  nb::class_<Cover, Resumable>(module, "Cover")
      .def(nb::init<Sizes, const Patterns&, Sizes, Size, Sizes, Size>(), no_gil)
      .def("run", &Cover::run, no_gil)
      .def("chosen", &Cover::chosen);
}
