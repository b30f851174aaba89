fixdim_add_test(knapsack_test SOURCES knapsack_test.cpp LIBRARIES fixdim::knapsack fixdim_support)
