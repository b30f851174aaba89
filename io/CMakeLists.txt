find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

fixdim_add_library(
  io
  src/auxiliary.cpp
  src/csv.cpp
  src/encoding.cpp
  src/escape.cpp
  src/exact_number.cpp
  src/format.cpp
  src/generate.cpp
  src/gzip.cpp
  src/json.cpp
  src/local_number.cpp
  src/mps.cpp
  src/mps_lines.cpp
  src/mps_sections.cpp
  src/number.cpp
  src/read.cpp
  src/read_exact.cpp
  src/result.cpp
  src/result_fields.cpp
  src/source.cpp
  src/table.cpp
  src/text.cpp
  src/write.cpp)
target_link_libraries(
  fixdim_io
  PUBLIC fixdim::bilevel
  PRIVATE fmt::fmt ZLIB::ZLIB $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# A fused multiply-add would round differently from one processor to the next.
set_source_files_properties(src/generate.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
