#include <optional>
#include <span>
#include <string>
#include <vector>

#include "call.hpp"
#include "fixdim/lp/batch.hpp"
#include "lp_records.hpp"

namespace fixdim::python {
namespace {

/// Reads a problem in which an array with one axis more than usual holds a value for each LP.
class BatchReader {
 public:
  lp::Batch read_all(Call& call, const nb::tuple& values) {
    lp::Problem& shared = batch_.shared;
    read_vector(call.argument(values[0], "cost"), shared.cost, batch_.cost);
    read_matrix(call.argument(values[1], "matrix"));
    const auto read_bounds = [&](std::size_t index, const char* name, lp::Bounds& for_all, lp::Matrix& each) {
      if (!values[index].is_none()) read_vector(call.argument(values[index], name), for_all, each);
    };
    read_bounds(2, "row_lower", shared.row_lower, batch_.row_lower);
    read_bounds(3, "row_upper", shared.row_upper, batch_.row_upper);
    read_bounds(4, "lower", shared.lower, batch_.lower);
    read_bounds(5, "upper", shared.upper, batch_.upper);
    read(call.argument(values[6], "sense"), shared.sense);
    read(call.argument(values[7], "offset"), shared.offset);
    if (first_stacked_ == nullptr)
      throw InvalidInput("cost: neither it nor any other argument has an axis for the LPs");
    return batch_;
  }

 private:
  template <class Shared>
  void read_vector(const Argument& argument, Shared& for_all, lp::Matrix& each) {
    const Doubles array(argument);
    if (array.axes() < 2) return read(argument.with(array.handle()), for_all);
    count(argument, array, 2);
    each = array.matrix();
  }

  void read_matrix(const Argument& argument) {
    const Doubles array(argument);
    if (array.axes() < 3) return read(argument.with(array.handle()), batch_.shared.matrix);
    count(argument, array, 3);
    batch_.shared.matrix = array.matrix();
    batch_.matrix_stride = array.stride(0);
  }

  void count(const Argument& argument, const Doubles& stack, int axes) {
    require_axes(argument, stack.handle(), axes);
    if (first_stacked_ == nullptr) {
      first_stacked_ = argument.name;
      batch_.count = stack.length(0);
    } else if (stack.length(0) != batch_.count) {
      argument.wrong_value("is for " + std::to_string(stack.length(0)) + " LPs, but " + first_stacked_ + " is for " +
                           std::to_string(batch_.count));
    }
  }

  lp::Batch batch_;
  const char* first_stacked_ = nullptr;
};

/// Returns the fields of a `BatchSolution`, with the statuses as their numbers. An output not wanted has no columns.
nb::dict solve_batch(const nb::tuple& values, const nb::dict& keywords, const nb::tuple& wanted) {
  if (values.size() != field_count<lp::Problem>) throw nb::type_error("a field has no value");
  Call call(keywords);
  call.require_doubles(values, "a batch takes");
  const lp::Batch batch = BatchReader().read_all(call, values);
  const auto given = call.options<lp::Options>();

  nb::dict fields;
  const auto allocate = [&]<class T>(const char* name, std::span<T>& output, std::vector<npy_intp> shape) {
    const int type = std::is_same_v<T, Status> ? NPY_UINT8 : NPY_DOUBLE;
    const nb::object array = owned(PyArray_SimpleNew(static_cast<int>(shape.size()), shape.data(), type));
    auto* const numpy = as_array(array);
    output = {static_cast<T*>(PyArray_DATA(numpy)), static_cast<std::size_t>(PyArray_SIZE(numpy))};
    fields[name] = array;
  };
  const auto count = static_cast<npy_intp>(batch.count);
  const auto allocate_vectors = [&](const char* name, std::span<double>& output, std::size_t length) {
    const bool asked = nb::cast<bool>(wanted.attr("__contains__")(name));
    allocate(name, output, {count, asked ? static_cast<npy_intp>(length) : 0});
  };
  const lp::Matrix& matrix = batch.shared.matrix;
  lp::BatchOutput output;
  allocate("status", output.status, {count});
  allocate("objective", output.objective, {count});
  allocate_vectors("x", output.x, matrix.columns());
  allocate_vectors("duals", output.duals, matrix.rows());
  allocate_vectors("reduced_costs", output.reduced_costs, matrix.columns());
  allocate_vectors("direction", output.direction, matrix.columns());
  allocate_vectors("farkas", output.farkas, matrix.rows());

  // A time limit would have each LP read the clock, so even a small batch is not tried on this thread.
  fields["statistics"] =
      call.run(given, Length::any, [&](const lp::Options& options) { return lp::solve_batch(batch, output, options); });
  return fields;
}

nb::object solve_each(const nb::tuple& all_values, const nb::dict& keywords) {
  Call call(keywords);
  call.require_doubles(all_values, "a batch takes");
  std::vector<lp::Problem> problems;
  for (const nb::handle values : all_values)
    problems.push_back(call.from_values<lp::Problem>(nb::cast<nb::tuple>(values)));
  return call.run(call.options<lp::Options>(), Length::any,
                  [&](const lp::Options& options) { return lp::solve_batch(problems, options); });
}

}  // namespace

void bind_lp_batch(nb::module_& module) {
  module.def("lp_solve_batch", solve_batch, nb::arg("problem"), nb::arg("keywords"), nb::arg("outputs"));
  module.def("lp_solve_each", solve_each, nb::arg("problems"), nb::arg("keywords"));
  nb::list statuses;
  for (unsigned number = 0; number < Described<Status>::names.size(); ++number) {
    statuses.append(to_python(static_cast<Status>(number)));
  }
  module.attr("statuses") = statuses;
}

}  // namespace fixdim::python
