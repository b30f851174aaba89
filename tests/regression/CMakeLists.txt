fixdim_add_test(regression_test LIBRARIES fixdim::regression fixdim_support)
