#include <gtest/gtest.h>

#include "fixdim/io/exact.hpp"

namespace fixdim::io {
namespace {

std::string exactly(std::string_view text) { return to_text(parse_number<Rational>(text)); }

TEST(ParseNumber, TakesDecimalsAsWritten) {
  EXPECT_EQ(exactly("0.1"), "1/10");
  EXPECT_EQ(exactly("-.25E+1"), "-5/2");
  EXPECT_EQ(exactly("+12."), "12");
  EXPECT_EQ(exactly("1.5e-3/0.5"), "3/1000");
  EXPECT_EQ(exactly("12345678901234567890123"), "12345678901234567890123");
}

TEST(ParseNumber, ALeadingZeroIsNotOctal) { EXPECT_EQ(exactly("010/0.09"), "1000/9"); }

TEST(ParseNumber, ZeroMayHaveAnyExponent) {
  EXPECT_EQ(exactly("0e99999999999999999999"), "0");
  EXPECT_EQ(parse_number<double>("-0.0e-999999999"), 0);
}

TEST(ParseNumber, RefusesWhatIsNoFiniteNumber) {
  for (const char* text : {"", "-", ".", "1e", "+-1", "0x10", "1 2", "1/", "1/0", "1/2/3", "nan", "1e300/1e-300"}) {
    EXPECT_THROW(parse_number<double>(text), InvalidInput) << text;
    EXPECT_THROW(parse_number<Rational>(text), InvalidInput) << text;
  }
}

TEST(ToText, RoundTripsDoubles) {
  for (const double value : {0.1, 1.0 / 3, 1e23, 5e-324, 1.7976931348623157e308}) {
    EXPECT_EQ(parse_number<double>(to_text(value)), value);
  }
  EXPECT_EQ(to_text(-0.0), "0");
}

}  // namespace
}  // namespace fixdim::io
