fixdim_require(FastFloat libfast-float-dev)
fixdim_require(fmt libfmt-dev)
fixdim_require(nlohmann_json nlohmann-json3-dev)
fixdim_require(ZLIB zlib1g-dev)

fixdim_add_library(io)
target_link_libraries(
  fixdim_io
  PUBLIC fixdim::bilevel
  PRIVATE fmt::fmt ZLIB::ZLIB $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# A fused multiply-add would round differently from one processor to the next.
set_source_files_properties(src/instance/generate.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
