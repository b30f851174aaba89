#include "fixdim/status.hpp"

namespace fixdim {

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::infeasible:
      return "infeasible";
    case Status::unbounded:
      return "unbounded";
    case Status::time_limit:
      return "time_limit";
    case Status::stopped:
      return "stopped";
    case Status::numerical_trouble:
      break;
  }
  return "numerical_trouble";
}

}  // namespace fixdim
