fixdim_add_library(knapsack)
target_link_libraries(fixdim_knapsack PUBLIC fixdim::lp PRIVATE hwy::hwy)
