#include "records.hpp"

#include <structmember.h>

namespace fixdim::python {

PyObject* interned(PyObject*& slot, const char* text) {
  if (slot == nullptr) slot = owned(PyUnicode_InternFromString(text)).release().ptr();
  return slot;
}

nb::object blank_instance(PyObject*& slot, const char* type) {
  if (slot == nullptr) slot = nb::module_::import_("pkgutil").attr("resolve_name")(type).release().ptr();
  return owned(PyType_GenericAlloc(reinterpret_cast<PyTypeObject*>(slot), 0));
}

void set_field(nb::handle instance, PyObject*& slot, const char* name, nb::handle value) {
  if (slot == nullptr) slot = nb::getattr(instance.type(), name).release().ptr();
  if (!Py_IS_TYPE(slot, &PyMemberDescr_Type)) throw nb::type_error("a result's class must have slots");
  const Py_ssize_t offset = reinterpret_cast<PyMemberDescrObject*>(slot)->d_member->offset;
  *reinterpret_cast<PyObject**>(reinterpret_cast<char*>(instance.ptr()) + offset) = value.inc_ref().ptr();
}

}  // namespace fixdim::python
