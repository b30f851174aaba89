/// The search on a large instance, with no sort of it: only the items of the positions that stay open are ordered.
///
/// A sample guesses multipliers. With them, one pass bounds the positions a bucket at a time, and leaves a *window* of
/// buckets open. A second pass folds the instance into a core for the window, and the search goes on from there.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "search/search.hpp"
#include "survey/buckets.hpp"
#include "survey/sample.hpp"

namespace fixdim::bilevel {

/// The best that a solve had when it went no further. It may have no plan yet.
struct Partial {
  std::vector<double> x{};
  double bound = -std::numeric_limits<double>::infinity();
};

class Survey {
 public:
  /// Returns the objective with the size of its terms. None if the guesses were wrong, the instance is invalid or
  /// does not suit, or a limit came: the solution is then void, and `partial` has what was found.
  std::optional<Sum<double>> solve(const Instance& instance, const Options& options, const Interrupt& interrupt,
                                   Solution& solution, Partial& partial);

 private:
  /// An item that the second pass left open.
  struct OpenItem {
    double profit, weight, interdiction_cost, leader_x, leader_y;
    ItemIndex index;
  };

  std::optional<Sum<double>> run(Solution& solution, Partial& partial);
  bool refill();
  std::optional<Window> first_window();
  std::optional<Interval<double>> guess_ends(Window window, int misses);
  bool fold(Window window, Solution& solution);
  bool holds_at(Window window, const Multipliers<double>& prices, std::span<const double> x) const;
  void build_core(Window window);
  std::optional<Sum<double>> play_out(Window window, Solution& solution);

  const Instance* instance_ = nullptr;
  Form form_ = Form::three_row;
  Options options_;
  const Interrupt* interrupt_ = nullptr;
  Sample sample_;
  Advice advice_;
  Buckets buckets_;
  std::array<Buffer<OpenItem>, 3> open_;  ///< Before, in and after the window.
  std::vector<double> window_profit_, window_weight_, window_leader_y_;
  Order window_order_;
  Buffer<ItemIndex> items_;  ///< The instance's index of each of the core's items.
  Buffer<double> core_profit_;
  Core<double> core_;
  double folded_profit_ = 0;
  double folded_cost_ = 0;
  Buffer<ItemIndex> core_order_;
  Outcome core_outcome_;
  Search<double> search_;
};

}  // namespace fixdim::bilevel
