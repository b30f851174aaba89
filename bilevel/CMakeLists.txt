fixdim_add_library(
  bilevel
  src/bilevel.cpp
  src/checked_solve.cpp
  src/exact_bilevel.cpp
  src/fold_kernels.cpp
  src/key_sort.cpp
  src/lineup_kernels.cpp
  src/order.cpp
  src/sweep.cpp
  src/verify.cpp)
target_include_directories(fixdim_bilevel PRIVATE ../lp/src ../knapsack/src)
target_link_libraries(fixdim_bilevel PUBLIC fixdim::lp fixdim::knapsack PRIVATE hwy::hwy hwy::hwy_contrib)
