find_package(ZLIB REQUIRED)

fixdim_add_test(io_test LIBRARIES fixdim::io ZLIB::ZLIB)
