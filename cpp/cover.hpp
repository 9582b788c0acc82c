// Exact cover by listed patterns: a complete search that always branches on the size with the fewest left.
//
// Each pattern has a waste and a cost, and a schedule may spend only so much of either in all. The waste is
// unused room: staying within the slack is the same as using no more than the m workers.
#pragma once

#include <numeric>

#include "patterns.hpp"

namespace makespan {

class Cover : public Resumable {
 public:
  // Wastes and costs are not negative, and both budgets are below 2^62.
  Cover(Sizes counts, const Patterns& patterns, Sizes wastes, Size slack, Sizes costs, Size budget)
      : patterns_(patterns),
        left_(counts.begin(), counts.end()),
        options_(counts.size()),
        cheapest_(counts.size()) {
    for (int pattern = 0; pattern < patterns.size(); ++pattern) {
      if (wastes[pattern] < 0 || wastes[pattern] > slack || costs[pattern] > budget) continue;
      Candidate candidate{0, wastes[pattern], costs[pattern], 0, pattern};
      Size jobs = 0;
      each_entry(pattern, [&](Size kind, Size copies) { candidate.signature |= bit(kind), jobs += copies; });
      candidate.share = candidate.cost / jobs;
      candidates_.push_back(candidate);
    }
    std::ranges::sort(candidates_, {},
                      [](const Candidate& c) { return std::tuple{c.share, c.waste, c.pattern}; });
    tick(5 * Size{patterns.size()} + 150 * Size{length(candidates_)});
    open(0, slack, budget);
  }

  Status run(Size work) {
    grant(work);
    while (!is_covered_ && !nodes_.empty()) {
      if (must_pause()) return Status::paused;
      if (length(candidates_) > kMostCandidates) return Status::overflow;
      step();
    }
    return is_covered_ ? Status::found : Status::exhausted;
  }

  // The patterns of the cover, one a worker.
  std::vector<Size> chosen() const {
    std::vector<Size> result;
    for (const Node& node : nodes_) result.push_back(candidates_[node.at].pattern);
    return result;
  }

 private:
  static constexpr int kMostCandidates = 1 << 22;  // 160 MB

  struct Candidate {
    std::uint64_t signature;  // a bit for each kind, modulo 64
    Size waste, cost;
    Size share;  // the cost for each of its jobs, rounded down
    int pattern;
  };

  // A node owns the candidates from `begin` to `end`, and has chosen the one `at`.
  struct Node {
    int begin, end, at, kind;
    Size slack, budget;
  };

  static std::uint64_t bit(Size kind) { return std::uint64_t{1} << (kind & 63); }
  bool signatures_are_exact() const { return length(left_) <= 64; }

  template <class Visit>
  void each_entry(int pattern, Visit visit) const {
    for (Size entry = patterns_.starts[pattern]; entry < patterns_.starts[pattern + 1]; ++entry) {
      visit(patterns_.kinds[entry], patterns_.copies[entry]);
    }
  }

  bool holds(const Candidate& candidate, int kind) const {
    bool found = (candidate.signature & bit(kind)) != 0;
    if (!found || signatures_are_exact()) return found;
    found = false;
    each_entry(candidate.pattern, [&](Size other, Size) { found |= other == kind; });
    return found;
  }

  bool fits(const Candidate& candidate) {
    bool enough = true;
    each_entry(candidate.pattern, [&](Size kind, Size copies) { enough &= copies <= left_[kind]; });
    tick(15);
    return enough;
  }

  // Makes a node of the candidates from `begin` on, unless they cannot cover what is left.
  void open(int begin, Size slack, Size budget) {
    std::ranges::fill(options_, 0);
    for (int at = length(candidates_) - 1; at >= begin; --at) {
      const Candidate& candidate = candidates_[at];
      each_entry(candidate.pattern,
                 [&](Size kind, Size) { ++options_[kind], cheapest_[kind] = candidate.share; });
    }
    tick(30 + 3 * length(left_) + 25 * Size{length(candidates_) - begin});
    int scarcest = -1;
    Size spare = budget;
    for (int kind = 0; kind < length(left_); ++kind) {
      if (left_[kind] == 0) continue;
      // Every job lands in some pattern, and pays at least its cheapest share there.
      const Size least_cost = room_of(left_[kind], cheapest_[kind]);
      if (options_[kind] == 0 || least_cost > spare) return;
      spare -= least_cost;
      if (scarcest < 0 || options_[kind] < options_[scarcest]) scarcest = kind;
    }
    is_covered_ = scarcest < 0;
    if (!is_covered_) nodes_.push_back({begin, length(candidates_), begin - 1, scarcest, slack, budget});
  }

  void step() {
    Node& node = nodes_.back();
    candidates_.resize(node.end);
    if (node.at >= node.begin) {
      Candidate& tried = candidates_[node.at];
      each_entry(tried.pattern, [&](Size kind, Size copies) { left_[kind] += copies; });
      // Every cover with this pattern has been seen, so its siblings go without it.
      tried.cost = kHuge;
    }
    for (++node.at; node.at < node.end && !holds(candidates_[node.at], node.kind);) ++node.at;
    if (node.at == node.end) {
      nodes_.pop_back();
    } else {
      choose(node);
    }
  }

  void choose(const Node node) {
    const Candidate chosen = candidates_[node.at];
    std::uint64_t used_up = 0;
    each_entry(chosen.pattern, [&](Size kind, Size copies) {
      if ((left_[kind] -= copies) == 0 && signatures_are_exact()) used_up |= bit(kind);
    });
    const Size slack = node.slack - chosen.waste, budget = node.budget - chosen.cost;
    for (int at = node.begin; at < node.end; ++at) {
      const Candidate& other = candidates_[at];
      if (((other.signature & used_up) != 0) | (other.cost > budget) | (other.waste > slack)) continue;
      if ((other.signature & chosen.signature) == 0 || fits(other)) candidates_.push_back(other);
    }
    tick(30 + 4 * Size{node.end - node.begin});
    open(node.end, slack, budget);
  }

  Patterns patterns_;
  std::vector<Size> left_, options_, cheapest_;
  std::vector<Candidate> candidates_;
  std::vector<Node> nodes_;
  bool is_covered_ = false;
};

}  // namespace makespan
