#include "simplex/exact_passes.hpp"
#include "simplex/simplex_steps.hpp"

namespace fixdim::lp {

template class Simplex<Rational>;

}  // namespace fixdim::lp
