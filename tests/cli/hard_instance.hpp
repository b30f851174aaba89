#pragma once

#include <random>
#include <string>

namespace fixdim::testing {

/// A table with a subset sum in large numbers, whose best whole plan is far beyond proof.
inline std::string hard_whole_instance() {
  std::mt19937 random(1);
  std::string table = "profit,weight,interdiction_cost,capacity,budget\n";
  for (int item = 0; item < 120; ++item) {
    const std::string weight = std::to_string(1 + (random() % 5000)) + ",";
    table += weight + weight;
    table += std::to_string(1 + (random() % 100));
    table += item == 0 ? ",60001,1200\n" : ",,\n";
  }
  return table;
}

}  // namespace fixdim::testing
