fixdim_add_library(lp src/status.cpp)
target_link_libraries(fixdim_lp PUBLIC Boost::headers PRIVATE hwy::hwy OpenMP::OpenMP_CXX)
