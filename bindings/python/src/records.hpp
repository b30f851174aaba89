/// Structs and enumerations. Each is described once, and the description serves both directions.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

#include "read.hpp"
#include "write.hpp"

namespace fixdim::python {

/// For an enumeration: `names`, an array of `Name`. The first name of a value is the one that Python sees.
///
/// For a struct: `fields`, a tuple of `Field`. A result adds the `type` of its dataclass as "module:name", and a
/// problem the count of leading fields that are `required`.
template <class T>
struct Described;

template <class Enum>
struct Name {
  const char* name;
  Enum value;
};

template <class Struct, class Member>
struct Field {
  const char* name;
  Member Struct::* member;
  bool (*meaningful)(const Struct&) = nullptr;  ///< Where this says no, Python sees NaN in place of C++'s zero.
};

template <class Struct, class Member, class... Rest>
Field(const char*, Member Struct::*, Rest...) -> Field<Struct, Member>;

template <class T>
concept Enumeration = requires { Described<T>::names; };

template <class T>
concept Record = requires { Described<T>::fields; };

/// Calls `visit(field, index)` for each field.
template <Record T, class Visit>
void for_each_field(const Visit& visit) {
  std::size_t index = 0;
  std::apply([&](const auto&... field) { (visit(field, index++), ...); }, Described<T>::fields);
}

template <Record T>
inline constexpr std::size_t field_count = std::tuple_size_v<decltype(Described<T>::fields)>;

/// The text as a `str`. The slot keeps it for the life of the process: a static's initialiser would hold a lock while
/// Python may switch threads.
PyObject* interned(PyObject*& slot, const char* text);

/// An instance of the dataclass "module:name" with no field set. The slot keeps the class.
nb::object blank_instance(PyObject*& slot, const char* type);

/// Where the instances of a dataclass with slots keep this field. Writing there bypasses `__init__`, which for a frozen
/// one takes as long as a small solve.
Py_ssize_t offset_of_field(nb::handle instance, const char* name);

template <Enumeration Enum>
void read(const Argument& argument, Enum& value) {
  if (!PyUnicode_Check(argument.value.ptr())) argument.wrong_type("a str");
  for (const Name<Enum>& known : Described<Enum>::names) {
    value = known.value;
    if (PyUnicode_CompareWithASCIIString(argument.value.ptr(), known.name) == 0) return;
  }
  std::string choices;
  for (const Name<Enum>& known : Described<Enum>::names) choices.append("'").append(known.name).append("', ");
  argument.wrong_value("must be one of " + choices + "not " + nb::repr(argument.value).c_str());
}

template <Enumeration Enum>
nb::object write(ToPython, Enum value) {
  static std::array<PyObject*, Described<Enum>::names.size()> texts{};
  for (std::size_t k = 0; k < texts.size(); ++k) {
    const Name<Enum>& known = Described<Enum>::names[k];
    if (known.value == value) return nb::borrow(interned(texts[k], known.name));
  }
  return nb::none();
}

/// Reads any object that has the fields as attributes.
template <Record T>
void read(const Argument& argument, T& record) {
  for_each_field<T>([&](const auto& field, std::size_t) {
    if (field.meaningful != nullptr && !field.meaningful(record)) return;
    argument.read_attribute(field.name, [&](const Argument& part) { read(part, record.*field.member); });
  });
}

template <Record T>
nb::object write(ToPython, T&& record) {
  static PyObject* type = nullptr;
  [[maybe_unused]] static std::array<Py_ssize_t, field_count<T>> offsets{};  // GCC 12 overlooks the use.
  nb::object instance = blank_instance(type, Described<T>::type);
  for_each_field<T>([&](const auto& field, std::size_t index) {
    nb::object value = field.meaningful == nullptr || field.meaningful(record)
                           ? to_python(std::move(record.*field.member))
                           : to_python(std::numeric_limits<double>::quiet_NaN());
    if (offsets[index] == 0) offsets[index] = offset_of_field(instance, field.name);
    *reinterpret_cast<PyObject**>(reinterpret_cast<char*>(instance.ptr()) + offsets[index]) = value.release().ptr();
  });
  return instance;
}

}  // namespace fixdim::python
