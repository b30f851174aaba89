fixdim_add_test(
  bilevel_test
  SOURCES exact_test.cpp
          instances.cpp
          large_test.cpp
          property_test.cpp
          reference_test.cpp
          solve_test.cpp
          solver_test.cpp
          verify_test.cpp
  LIBRARIES fixdim::bilevel fixdim::io fixdim_support)
