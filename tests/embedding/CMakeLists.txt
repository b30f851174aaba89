fixdim_add_test(embedding_test LIBRARIES fixdim::bilevel fixdim::knapsack fixdim_support)
