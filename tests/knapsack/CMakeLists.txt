fixdim_add_test(knapsack_test LIBRARIES fixdim::knapsack fixdim_support)
