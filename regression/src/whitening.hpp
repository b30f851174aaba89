/// Which terms are combinations of earlier ones, and a change of coordinates that makes the others orthonormal.
///
/// Both come from a QR factorisation of a few hundred observations, the *pilot*. Terms that are independent there are
/// so everywhere. Only the others cost a pass, which adds to the pilot any observation that tells them apart.
#pragma once

#include <cstddef>
#include <vector>

#include "design.hpp"
#include "square.hpp"

namespace fixdim::regression {

struct Whitening {
  std::vector<std::size_t> pilot{};  ///< In rising order. They span what all the observations span.
  std::vector<std::size_t> dependent{};

  /// Lower triangular. It maps the pilot's independent terms to orthonormal columns, and dependent ones to zero.
  Square map{};

  /// The most by which an independent term's parts exceed what is left of it beside the earlier terms.
  double condition = 1;

  /// Takes the dependent terms out of `map`.
  void drop_dependent();
};

Whitening whiten(const Design& design, Weights weights, const Work& work);

/// `Σ factor × z zᵀ` over the observations, where z is the image of x under `map`. Only the lower triangle is filled.
///
/// `factors_of(block, squares)` gives a block's factors, and may use the squared lengths of its images.
template <class Factors>
Square gram_of_images(const Design& design, const Square& map, const Work& work, const Factors& factors_of) {
  std::vector<Square> parts(design.slices(), Square(design.terms()));
  design.for_each_block(work, [&](std::size_t slice, const Block& block) {
    Strip squares;
    kernels::transform(block.terms, map.entries.data(), block.scratch.data(), squares);
    kernels::add_gram(block.scratch, factors_of(block, squares), parts[slice].entries.data());
  });
  Square gram(design.terms());
  for (const Square& part : parts) gram.add(1, part);
  return gram;
}

}  // namespace fixdim::regression
