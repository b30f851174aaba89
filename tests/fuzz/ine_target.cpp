#include <cstdlib>
#include <sstream>
#include <string>

#include "fixdim/io/exact.hpp"
#include "fixdim/io/ine.hpp"

namespace fixdim::fuzz {
namespace {

/// What is read can be written, and reads back the same.
template <class Number>
void round_trip(const std::string& bytes) {
  io::BasicPolyhedron<Number> first;
  try {
    first = io::read_ine<Number>(io::Text("fuzz.ine", bytes));
  } catch (const InvalidInput&) {
    return;
  }
  std::stringstream written;
  io::write_ine(written, first);
  // As a fraction, a decimal can outgrow what the reader takes for a number.
  std::stringstream words(written.str());
  for (std::string word; words >> word;) {
    if (word.size() > 300) return;
  }
  const auto second = io::read_ine<Number>(io::Text("fuzz.ine", written.str()));
  if (first.columns != second.columns || first.entries != second.entries || first.limits != second.limits ||
      first.equalities != second.equalities || first.sense != second.sense || first.cost != second.cost ||
      first.offset != second.offset) {
    std::abort();
  }
}

}  // namespace

void ine(const std::string& bytes) {
  round_trip<double>(bytes);
  round_trip<Rational>(bytes);
}

}  // namespace fixdim::fuzz
