#include "kernels/voronoi.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"

namespace orbweave::kernels {
namespace {

constexpr std::size_t kSliceArcs = std::size_t{1} << 13;
// One shard would take longer over such a row than two more forks do.
constexpr Vertex kLeastDegreeOfHub = 2048;

}  // namespace

// Gives each of some shards an equal share of `items`, whoever owns them, and calls
// `post(shard, share, outbox)`. Returns those shards.
template <typename Item, typename Post>
ShardSet Voronoi::post_in_shares(std::span<Item> items, const Post& post) {
  constexpr std::size_t kLeastShare = 16;
  const std::size_t count = std::clamp<std::size_t>(items.size() / kLeastShare, 1, shards_.size());
  const ShardSet senders = ShardSet::first(count);
  senders.for_each(team_, items.size(), [&](std::size_t shard) {
    const std::size_t begin = items.size() * shard / count;
    Mail<Offer>::Outbox outbox(mail_, shard);
    post(shard, items.subspan(begin, items.size() * (shard + 1) / count - begin), outbox);
  });
  return senders;
}

Voronoi::Voronoi(const Csr& graph, std::span<const Vertex> sites, Levels levels, const Team& team,
                 std::size_t shard_count, Buffer<Label> labels)
    : graph_(graph),
      sites_(sites),
      team_(team),
      levels_(levels),
      labels_(std::move(labels)),
      trees_(team, static_cast<Vertex>(sites.size())),
      shards_(std::min(shard_count, kMaxShards), Shard{Frontier(levels, bucket_width(graph))}),
      outlooks_(shards_.size()),
      mail_(shards_.size()) {
  for (std::size_t stripe = 0; stripe < stripe_owners_.size(); ++stripe) {
    stripe_owners_[stripe] = static_cast<std::uint8_t>(stripe % shards_.size());
  }
  for_indices(team, labels_.size(),
              [&](std::size_t v) { labels_[v] = unreached(graph.vertex_weights[v]); });
  const auto post = [&](std::size_t /*shard*/, std::span<const Vertex> share, auto& outbox) {
    for (const Vertex& v : share) {
      labels_[v].site = static_cast<std::size_t>(&v - sites.data()) & kMaxSites;
      outbox.post(owner(v), {.head = v});
    }
  };
  make_sources(post_in_shares(sites, post), sites.size());
}

Level Voronoi::next_level() const noexcept {
  Level next = kNoPriority;
  for (const Shard& shard : shards_) next = std::min(next, shard.frontier.next_level());
  return next;
}

void Voronoi::absorb_paths(std::vector<Vertex>& ends) {
  if (ends.empty()) return;
  // Where paths run together, the walk that first puts this mark on a vertex goes on.
  constexpr Weight kWalked = -1;
  const auto walk = [&](std::size_t /*shard*/, std::span<Vertex> share, auto& outbox) {
    // All the paths take a step together, so that their cache misses overlap.
    while (!share.empty()) {
      std::size_t going_on = 0;
      for_each_prefetched(
          share, [&](Vertex v) { prefetch(&labels_[v]); },
          [&](Vertex v) {
            Label& label = labels_[v];
            if (label.paid) return;
            if (std::atomic_ref(label.bound).exchange(kWalked, std::memory_order_relaxed) < 0)
              return;
            outbox.post(owner(v), {.head = v});
            share[going_on++] = label.parent;
          });
      share = share.first(going_on);
    }
  };
  make_sources(post_in_shares(std::span(ends), walk), ends.size());
  ends.clear();
}

// Of the heads of the offers that `senders` have posted, which are about `count`.
void Voronoi::make_sources(ShardSet senders, std::size_t count) {
  mail_.recipients_of(senders).for_each(team_, count, [&](std::size_t shard) {
    mail_.deliver(senders, shard, [&](std::span<const Offer> offers) {
      for_each_prefetched(
          offers, [&](const Offer& offer) { prefetch(&labels_[offer.head]); },
          [&](const Offer& offer) {
            Label& label = labels_[offer.head];
            label.reach = 0;
            label.weight = 0;
            label.bound = kInfinity;
            label.paid = 1;
            label.state = Label::kImproved;
            shards_[shard].frontier.push(offer.head, 0, kInfinity);
          });
    });
    update_outlook(shard);
  });
}

std::vector<Vertex> Voronoi::cells_of(std::span<const std::uint32_t> sites) const {
  std::vector<Vertex> cells;
  cells.reserve(sites.size());
  for (const std::uint32_t site : sites) cells.push_back(sites_[site]);
  // Small cells are traversed from their sites. Past this many arcs, the team scans all labels
  // faster. The cap keeps a large team from doing far more work than a small one.
  const std::size_t most_arcs = labels_.size() / 16 / std::min<std::size_t>(shards_.size(), 8);
  std::size_t arcs = 0;
  for (std::size_t next = 0; next < cells.size(); ++next) {
    const Vertex v = cells[next];
    arcs += graph_.offsets[v + 1] - graph_.offsets[v];
    if (arcs > most_arcs) break;
    for (ArcIndex arc = graph_.offsets[v]; arc < graph_.offsets[v + 1]; ++arc) {
      if (labels_[graph_.heads[arc]].parent == v) cells.push_back(graph_.heads[arc]);
    }
  }
  if (arcs <= most_arcs) return cells;

  std::vector<bool> wanted(sites_.size());
  for (const std::uint32_t site : sites) wanted[site] = true;
  return indices_where<Vertex>(team_, labels_.size(), [&](Vertex v) {
    return labels_[v].reach < kInfinity && wanted[labels_[v].site];
  });
}

void Voronoi::forget(std::span<const Vertex> vertices) {
  for_blocks<kShortBlockSize>(team_, vertices.size(), [&](std::size_t begin, std::size_t end) {
    for (const Vertex v : vertices.subspan(begin, end - begin))
      labels_[v] = unreached(labels_[v].weight);
  });
}

// Posts what the settled neighbours of `vertices` have to offer them, and returns the senders.
ShardSet Voronoi::ask_neighbours(std::span<const Vertex> vertices) {
  const auto ask = [&](std::size_t shard, std::span<const Vertex> share, auto& outbox) {
    std::vector<Offer>& arcs = shards_[shard].asked;
    arcs.clear();
    for (const Vertex v : share) {
      for (ArcIndex arc = graph_.offsets[v]; arc < graph_.offsets[v + 1]; ++arc) {
        arcs.push_back({.leg = graph_.edge_weights[arc], .head = v, .tail = graph_.heads[arc]});
      }
    }
    for_each_prefetched<32>(
        arcs, [&](const Offer& arc) { prefetch(&labels_[arc.tail]); },
        [&](const Offer& arc) {
          const Label& tail = labels_[arc.tail];
          if (tail.state != Label::kSettled) return;
          outbox.post(owner(arc.head), {tail.distance() + arc.leg, arc.head, arc.tail,
                                        trees_.find(tail.site), tail.paid != 0});
        });
  };
  return post_in_shares(vertices, ask);
}

void Voronoi::update_outlook(std::size_t shard) noexcept {
  const Frontier& frontier = shards_[shard].frontier;
  outlooks_[shard].next_bucket = frontier.next_bucket();
  outlooks_[shard].waiting = static_cast<std::uint32_t>(frontier.next_bucket_size());
}

void Voronoi::drop_queues(std::size_t shard) noexcept {
  shards_[shard] = {Frontier(levels_, 1)};
  mail_.drop(shard);
}

Voronoi::Step Voronoi::next_step() const noexcept {
  Step step;
  for (const Outlook& outlook : outlooks_) step.bucket = std::min(step.bucket, outlook.next_bucket);
  if (step.bucket == kNoPriority) return step;
  for (std::size_t shard = 0; shard < outlooks_.size(); ++shard) {
    if (outlooks_[shard].next_bucket != step.bucket) continue;
    step.shards.insert(shard);
    step.waiting += outlooks_[shard].waiting;
  }
  return step;
}

// Adds a step to the streak, and says whether its later steps have reopened much of the graph.
bool Voronoi::churns(Streak& streak, Priority bucket) const noexcept {
  constexpr std::size_t kUsualSteps = 16;
  if (bucket != streak.bucket) streak = {bucket};
  if (++streak.steps < kUsualSteps) return false;
  std::size_t reopened = 0;
  for (const Shard& shard : shards_) reopened += shard.reopened;
  if (streak.steps == kUsualSteps) streak.reopened_before = reopened;
  return reopened - streak.reopened_before > labels_.size() / 64;
}

void Voronoi::start_step(const Step& step) {
  const auto settle = [&](std::size_t shard) {
    shards_[shard].frontier.pop(step.bucket, shards_[shard].bucket);
    return settle_bucket(shard);
  };
  if (step.shards.is_worth_a_fork(step.waiting)) {
    step.shards.for_each(team_, step.waiting, [&](std::size_t shard) {
      settle(shard);
      send_slice(shard);
    });
    return;
  }
  // A few vertices may still have many arcs.
  std::size_t arcs = 0;
  step.shards.for_each([&](std::size_t shard) { arcs += settle(shard); });
  step.shards.for_each(team_, arcs / 8, [&](std::size_t shard) { send_slice(shard); });
}

// Turns the vertices of the bucket into senders, and returns how many arcs those have.
std::size_t Voronoi::settle_bucket(std::size_t number) {
  Shard& shard = shards_[number];
  std::size_t arcs = 0;
  shard.sent = 0;
  shard.senders.clear();
  shard.senders.reserve(shard.bucket.size());
  for_each_prefetched(
      shard.bucket,
      [&](Vertex v) {
        prefetch(&labels_[v]);
        prefetch(&graph_.offsets[v]);
      },
      [&](Vertex v) { trees_.prefetch(labels_[v].site); },
      [&](Vertex v) {
        Label& label = labels_[v];
        // It may have been queued twice, or released since.
        if (label.state == Label::kSettled || !shard.frontier.reaches(label.distance())) return;
        label.state = Label::kSettled;
        const Vertex arc_count = degree(graph_, v);
        const bool is_hub = arc_count >= kLeastDegreeOfHub && shards_.size() > 1;
        arcs += is_hub ? 0 : arc_count;
        (is_hub ? shard.hubs : shard.senders)
            .push_back({.distance = label.distance(),
                        .first_arc = graph_.offsets[v],
                        .degree = arc_count,
                        .vertex = v,
                        .parent = label.parent,
                        .tree = static_cast<std::uint32_t>(trees_.find(label.site) & kMaxSites),
                        .paid = label.paid});
      });
  shard.bucket.clear();
  update_outlook(number);
  outlooks_[number].has_hubs = !shard.hubs.empty();
  return arcs;
}

void Voronoi::send_slice(std::size_t number) {
  Shard& shard = shards_[number];
  const std::size_t first = shard.sent;
  std::size_t arcs = 0;
  while (shard.sent < shard.senders.size() && arcs < kSliceArcs)
    arcs += shard.senders[shard.sent++].degree;
  outlooks_[number].slice_arcs = static_cast<std::uint32_t>(arcs);
  outlooks_[number].has_unsent = shard.sent < shard.senders.size();

  Mail<Offer>::Outbox outbox(mail_, number);
  send(std::span(shard.senders).subspan(first, shard.sent - first), outbox);
}

std::vector<Voronoi::Sender> Voronoi::cut_rows_of_hubs(ShardSet shards) {
  std::vector<Sender> parts;
  shards.for_each([&](std::size_t shard) {
    if (!outlooks_[shard].has_hubs) return;
    for (Sender rest : std::exchange(shards_[shard].hubs, {})) {
      for (; rest.degree > kArcsPerPart;
           rest.degree -= kArcsPerPart, rest.first_arc += kArcsPerPart)
        parts.emplace_back(rest).degree = kArcsPerPart;
      parts.push_back(rest);
    }
  });
  return parts;
}

ShardSet Voronoi::send_in_shares(std::span<const Sender> senders) {
  return post_in_shares(senders, [&](std::size_t /*shard*/, std::span<const Sender> share,
                                     auto& outbox) { send(share, outbox); });
}

void Voronoi::send(std::span<const Sender> senders, Mail<Offer>::Outbox& outbox) const {
  for_each_prefetched(
      senders,
      [&](const Sender& sender) {
        prefetch(graph_.heads.data() + sender.first_arc);
        prefetch(graph_.edge_weights.data() + sender.first_arc);
        prefetch(graph_.edge_weights.data() + sender.first_arc + sender.degree);
      },
      [&](const Sender sender) {
        for (ArcIndex arc = sender.first_arc; arc < sender.first_arc + sender.degree; ++arc) {
          const Vertex head = graph_.heads[arc];
          if (head == sender.parent) continue;
          outbox.post(owner(head), {.leg = sender.distance + graph_.edge_weights[arc],
                                    .head = head,
                                    .tail = sender.vertex,
                                    .tree = sender.tree,
                                    .tail_paid = sender.paid != 0});
        }
      });
}

}  // namespace orbweave::kernels
