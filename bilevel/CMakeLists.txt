fixdim_add_library(bilevel)
target_link_libraries(fixdim_bilevel PUBLIC fixdim::lp fixdim::knapsack PRIVATE hwy::hwy hwy::hwy_contrib)
