#include "text/gzip.hpp"

#define ZLIB_CONST
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>

#include "base/buffer.hpp"
#include "fixdim/error.hpp"
#include "fixdim/io/limits.hpp"

namespace fixdim::io {
namespace {

constexpr uInt chunk_bytes = 1U << 16U;
constexpr int gzip_window = MAX_WBITS + 16;

/// Hands the unpacked bytes of every member to `consume`, a chunk at a time.
template <class Consume>
void inflate_all(std::string_view packed, Consume consume) {
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> release(&stream, inflateEnd);

  std::string chunk(chunk_bytes, '\0');
  while (true) {
    const auto offered = static_cast<uInt>(std::min<std::size_t>(packed.size(), chunk_bytes));
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk_bytes;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw InvalidInput("the gzip data is cut short");
    if (status != Z_OK && status != Z_STREAM_END) throw InvalidInput("the gzip data is damaged");

    packed.remove_prefix(offered - stream.avail_in);
    consume(std::string_view(chunk.data(), chunk_bytes - stream.avail_out));
    if (status == Z_STREAM_END) {
      // Tapes and block devices pad with zeros, which gzip itself lets pass.
      if (packed.find_first_not_of('\0') == std::string_view::npos) return;
      if (packed == "\x1f") throw InvalidInput("the gzip data is cut short");
      if (!is_gzip(packed)) throw InvalidInput("other data follows the end of the gzip data");
      inflateReset(&stream);
    }
  }
}

}  // namespace

std::string gunzip(std::string_view packed) {
  // The size that the file states may be false, so a first pass measures it.
  std::size_t size = 0;
  inflate_all(packed, [&](std::string_view chunk) {
    size += chunk.size();
    if (size > limits::unpacked_bytes) {
      throw InvalidInput(fmt::format("it unpacks to more than the limit of {} GiB; unpack it first if it is genuine",
                                     limits::unpacked_bytes >> 30U));
    }
  });

  std::string unpacked;
  reserve_in_huge_pages(unpacked, size);
  inflate_all(packed, [&](std::string_view chunk) { unpacked += chunk; });
  return unpacked;
}

}  // namespace fixdim::io
