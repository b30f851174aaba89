fixdim_add_test(lp_test LIBRARIES fixdim::lp fixdim_support INTERNALS lp)
