// All sums of a few numbers in rising order, for meeting in the middle. k numbers cost O(2^k).
#pragma once

#include "kernel.hpp"

namespace makespan {

class SubsetSums {
 public:
  // Bit i of a mask stands for values[i]. Values may be negative. With `distinct`, one subset stands for all
  // that share its sum.
  void list(Sizes values, bool distinct) {
    const std::size_t most = (std::size_t{1} << values.size()) + 1;
    for (auto* buffer : {&entries_, &merged_}) {
      if (buffer->size() < most) buffer->resize(most);
    }
    entries_[0] = {0, 0};
    count_ = 1;
    for (int i = 0; i < length(values); ++i) {
      merge_with_shifted(values[i], std::uint32_t{1} << i, distinct);
      entries_.swap(merged_);
    }
  }

  struct Entry {
    Size sum;
    std::uint32_t mask;
  };
  std::span<const Entry> entries() const { return {entries_.data(), static_cast<std::size_t>(count_)}; }

 private:
  // Written without branches: which side comes next is a coin toss.
  void merge_with_shifted(Size value, std::uint32_t bit, bool distinct) {
    const Entry* in = entries_.data();
    Entry* out = merged_.data();
    const int count = count_;
    int plain = 0, shifted = 0;
    while (plain < count && shifted < count) {
      const Size without = in[plain].sum, with = in[shifted].sum + value;
      const int take = with < without;
      *out++ = {std::min(without, with), in[plain + take * (shifted - plain)].mask | (bit & -take)};
      plain += 1 - take;
      shifted += take | (distinct & (with == without));
    }
    for (; plain < count; ++plain) *out++ = in[plain];
    for (; shifted < count; ++shifted) *out++ = {in[shifted].sum + value, in[shifted].mask | bit};
    count_ = static_cast<int>(out - merged_.data());
  }

  std::vector<Entry> entries_, merged_;
  int count_ = 0;
};

}  // namespace makespan
