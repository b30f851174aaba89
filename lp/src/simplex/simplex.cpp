#include "simplex/simplex_steps.hpp"

namespace fixdim::lp {

template class Simplex<double>;

}  // namespace fixdim::lp
