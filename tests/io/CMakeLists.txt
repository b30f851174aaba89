fixdim_add_test(io_test LIBRARIES fixdim::io)
