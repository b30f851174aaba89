fixdim_add_test(presolve_test LIBRARIES fixdim::lp fixdim_support INTERNALS lp)
target_sources(presolve_test PRIVATE ../lp/checks.cpp)
