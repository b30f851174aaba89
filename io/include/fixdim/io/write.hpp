#pragma once

#include <iosfwd>

#include "fixdim/io/format.hpp"
#include "fixdim/io/instance.hpp"

namespace fixdim::io {

/// Writes an instance so that `read_instance` gives the same doubles back. The caller checks the stream.
///
/// Throws `InvalidInput`, before it writes anything, if the format cannot hold the instance: `.ki` has no leader
/// objective, and MPS is not written at all.
void write_instance(std::ostream& out, const InstanceData& instance, Format format);

}  // namespace fixdim::io
