#include "readers.hpp"

namespace fixdim::io {

template InstanceData read_instance(const Text&, const ReadOptions&);
template LinearProgram read_lp(const Text&, const ReadOptions&);
template SparseProgram read_sparse_lp(const Text&, const ReadOptions&);
template std::vector<double> read_plan(const Text&, const InstanceData&, const ReadOptions&);

}  // namespace fixdim::io
