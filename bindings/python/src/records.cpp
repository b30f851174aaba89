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

Py_ssize_t offset_of_field(nb::handle instance, const char* name) {
  const nb::object descriptor = nb::getattr(instance.type(), name);
  if (!Py_IS_TYPE(descriptor.ptr(), &PyMemberDescr_Type)) throw nb::type_error("a result's class must have slots");
  return reinterpret_cast<PyMemberDescrObject*>(descriptor.ptr())->d_member->offset;
}

}  // namespace fixdim::python
