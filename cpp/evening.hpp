// The last pass: pairs heavy workers with light ones and evens each pair. The makespan cannot rise.
#pragma once

#include <numeric>

#include "resplit.hpp"

namespace makespan {

class Evening : public Resplitter {
 public:
  using Resplitter::Resplitter;

  void run(Size work) {
    grant(work);
    std::vector<int> order(loads_.size());
    std::iota(order.begin(), order.end(), 0);
    const int pairs = length(order) / 2;
    for (int round = 0, idle_rounds = 0; idle_rounds < std::min(pairs, 3) && !must_pause(); ++round) {
      std::ranges::sort(order, {}, [&](int worker) { return std::pair{loads_[worker], worker}; });
      tick(50 * length(order));
      ++idle_rounds;
      for (int rank = 0; rank < pairs && !must_pause(); ++rank) {
        const int heavy = order[length(order) - 1 - rank], light = order[(rank + round) % pairs];
        const Size before = loads_[heavy];
        if (before - loads_[light] < 2) continue;
        resplit(heavy, light, (before + loads_[light]) / 2, before, 10);
        if (std::max(loads_[heavy], loads_[light]) < before) idle_rounds = 0;
      }
    }
  }
};

}  // namespace makespan
