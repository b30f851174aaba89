#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <ranges>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace fixdim {
namespace detail {

/// A share in a temporary array, or nothing. Unlike a `std::shared_ptr`, an empty one can be `constexpr`.
class Owner {
  using Share = std::shared_ptr<const void>;

 public:
  constexpr Owner() = default;
  explicit Owner(Share array) : share_(new Share(std::move(array))) {}
  constexpr Owner(const Owner& other) : share_(other.share_ == nullptr ? nullptr : new Share(*other.share_)) {}
  constexpr Owner(Owner&& other) noexcept : share_(std::exchange(other.share_, nullptr)) {}
  constexpr Owner& operator=(Owner other) noexcept {
    std::swap(share_, other.share_);
    return *this;
  }
  constexpr ~Owner() { delete share_; }

 private:
  Share* share_ = nullptr;
};

/// An array that may free its elements when the statement ends.
template <class Array>
concept Temporary = std::ranges::contiguous_range<Array> && !std::ranges::borrowed_range<Array> &&
                    std::constructible_from<std::remove_cvref_t<Array>, Array>;

}  // namespace detail

/// A `std::span` of the caller's array that cannot dangle on a temporary.
///
/// A named array is read in place, and must outlive the view. A temporary, such as the vector that a function returns,
/// is moved into the view and lives as long as any copy of it.
template <class T>
class ArrayView : public std::span<const T> {
  using Span = std::span<const T>;

 public:
  constexpr ArrayView() = default;

  template <std::contiguous_iterator Iterator, class CountOrEnd>
    requires std::constructible_from<Span, Iterator, CountOrEnd>
  constexpr ArrayView(Iterator first, CountOrEnd count_or_end) : Span(first, count_or_end) {}

  template <class Array>
    requires(!std::same_as<std::remove_cvref_t<Array>, ArrayView> && std::convertible_to<Array, Span>)
  constexpr ArrayView(Array&& array) {
    if constexpr (std::same_as<std::remove_cvref_t<Array>, std::initializer_list<T>> && !std::is_reference_v<Array>) {
      keep(std::vector<T>(array));
    } else if constexpr (detail::Temporary<Array>) {
      keep(std::forward<Array>(array));
    } else {
      Span::operator=(std::forward<Array>(array));
    }
  }

  /// Numbers in double braces.
  template <std::size_t count>
  ArrayView(const T (&&array)[count]) {
    keep(std::vector<T>(array, array + count));
  }

 private:
  template <class Array>
  void keep(Array&& array) {
    auto kept = std::make_shared<std::remove_cvref_t<Array>>(std::forward<Array>(array));
    Span::operator=(Span(*kept));
    owner_ = detail::Owner(std::move(kept));
  }

  detail::Owner owner_{};
};

}  // namespace fixdim

/// Like the span that it is, a view can be handed to range algorithms by value.
template <class T>
inline constexpr bool std::ranges::enable_view<fixdim::ArrayView<T>> = true;
