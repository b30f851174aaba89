/// How large samples and bands are.
#pragma once

#include <cstddef>

namespace fixdim::lp {

/// Whether an LP is large enough for sampling to beat the simplex method.
bool worth_sampling(std::size_t rows, std::size_t columns);

class Sizes {
 public:
  void plan(std::size_t rows, std::size_t columns);

  /// Whether a few more passes with small samples cost less than one large sample and its band.
  bool gradual() const { return gradual_; }

  std::size_t sample() const;

  /// Walls need only a thin band: those that the sample's optimum violates are in it anyway.
  double band(double kink_share) const;

 private:
  double affordable(double size) const;

  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  double margin_ = 0;  ///< `band_margin(rows_)`
  double ideal_ = 0;
  bool gradual_ = false;
};

}  // namespace fixdim::lp
