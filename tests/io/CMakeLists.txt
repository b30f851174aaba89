fixdim_add_test(io_test SOURCES generate_test.cpp number_test.cpp LIBRARIES fixdim::io)
