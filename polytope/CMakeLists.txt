fixdim_add_library(polytope)
target_link_libraries(fixdim_polytope PUBLIC fixdim::lp PRIVATE hwy::hwy)
