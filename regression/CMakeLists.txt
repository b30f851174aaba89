fixdim_add_library(regression)
target_link_libraries(fixdim_regression PUBLIC fixdim::lp PRIVATE hwy::hwy)
