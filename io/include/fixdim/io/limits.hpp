/// What the readers refuse. Below these limits, reading takes time and memory in proportion to the text.
#pragma once

#include <cstddef>
#include <cstdint>

namespace fixdim::io::limits {

/// Items of an instance; rows or columns of an MPS file.
inline constexpr std::size_t items = 1'000'000'000;

/// Rows times columns of an LP, which is stored dense.
inline constexpr std::uint64_t matrix_entries = 1'000'000'000;

inline constexpr std::uint64_t file_bytes = std::uint64_t{64} << 30U;

/// What a gzip file may unpack to. It is lower than `file_bytes` so that a small file cannot cost minutes.
inline constexpr std::uint64_t unpacked_bytes = std::uint64_t{1} << 30U;

inline constexpr std::size_t json_depth = 32;

inline constexpr std::size_t number_characters = 1'000;

/// The fractions of an exact result are far longer than the numbers that they come from.
inline constexpr std::size_t result_fraction_characters = 100'000;

}  // namespace fixdim::io::limits
