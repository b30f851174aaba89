#include "fixdim/io/exact.hpp"
#include "readers.hpp"

namespace fixdim::io {

template ExactInstanceData read_instance(const Text&, const ReadOptions&);
template ExactLinearProgram read_lp(const Text&, const ReadOptions&);
template ExactSparseProgram read_sparse_lp(const Text&, const ReadOptions&);
template std::vector<Rational> read_plan(const Text&, const ExactInstanceData&, const ReadOptions&);

}  // namespace fixdim::io
