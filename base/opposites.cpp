#include "base/opposites.hpp"

#include <algorithm>
#include <utility>

namespace fixdim {

std::vector<std::size_t> group_opposites(std::span<const Fingerprint> vectors) {
  using Member = std::pair<std::uint64_t, std::size_t>;  // The fingerprint without its sign, and the vector.
  std::vector<Member> members;
  for (std::size_t k = 0; k < vectors.size(); ++k) {
    if (const std::uint64_t bits = vectors[k].bits(); bits != 0) members.emplace_back(std::min(bits, 0 - bits), k);
  }
  std::ranges::sort(members);

  std::vector<std::size_t> leaders(vectors.size(), no_opposite);
  for (auto first = members.begin(), last = first; first != members.end(); first = last) {
    last = std::find_if(first, members.end(), [&](const Member& member) { return member.first != first->first; });
    const std::size_t leader = first->second;
    const auto opposes = [&](const Member& member) { return vectors[member.second].bits() != vectors[leader].bits(); };
    if (std::none_of(first, last, opposes)) continue;
    std::for_each(first, last, [&](const Member& member) { leaders[member.second] = leader; });
  }
  return leaders;
}

}  // namespace fixdim
