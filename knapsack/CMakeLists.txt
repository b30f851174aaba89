fixdim_add_library(knapsack src/exact_knapsack.cpp src/item_kernels.cpp src/knapsack.cpp src/threshold_search.cpp)
target_include_directories(fixdim_knapsack PRIVATE ../lp/src)
target_link_libraries(fixdim_knapsack PUBLIC fixdim::lp PRIVATE hwy::hwy)
