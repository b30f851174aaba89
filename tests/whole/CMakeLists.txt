fixdim_add_test(whole_test LIBRARIES fixdim::bilevel fixdim::io INTERNALS bilevel)
