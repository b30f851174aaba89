#include "ine/ine_reader.hpp"
#include "ine/ine_writer.hpp"

namespace fixdim::io {

template Polyhedron read_ine(const Text&, const ReadOptions&);
template void write_ine(std::ostream&, const Polyhedron&);

}  // namespace fixdim::io
