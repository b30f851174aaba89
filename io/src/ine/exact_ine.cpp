#include "fixdim/io/exact.hpp"
#include "ine/ine_reader.hpp"
#include "ine/ine_writer.hpp"

namespace fixdim::io {

template BasicPolyhedron<Rational> read_ine(const Text&, const ReadOptions&);
template void write_ine(std::ostream&, const BasicPolyhedron<Rational>&);

}  // namespace fixdim::io
