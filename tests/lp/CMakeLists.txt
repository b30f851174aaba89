fixdim_add_test(
  lp_test
  SOURCES checks.cpp
          exact_test.cpp
          large_test.cpp
          numerics_test.cpp
          property_test.cpp
          small_lp.cpp
          solve_test.cpp
          solver_test.cpp
          verify_test.cpp
  LIBRARIES fixdim::lp fixdim_support)
