/// What the parsers call in a solver's library, so that the fuzzers need not compile the solvers.
#include <string_view>

#include "fixdim/bilevel/whole.hpp"

namespace fixdim::bilevel {

std::string_view to_string(Whole whole) { return whole == Whole::leader ? "leader" : "both"; }

}  // namespace fixdim::bilevel
