fixdim_add_test(bilevel_test LIBRARIES fixdim::bilevel fixdim::io fixdim_support INTERNALS bilevel)
