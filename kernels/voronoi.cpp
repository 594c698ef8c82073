#include "kernels/voronoi.hpp"

#include <algorithm>
#include <utility>

#include "kernels/parallel.hpp"

namespace orbweave::kernels {
namespace {

constexpr std::size_t kSliceArcs = std::size_t{1} << 14;

}  // namespace

Voronoi::Voronoi(const Csr& graph, std::span<const Vertex> sites, Levels levels, const Team& team,
                 std::size_t shard_count, Buffer<Label> labels)
    : graph_(graph),
      sites_(sites),
      team_(team),
      levels_(levels),
      labels_(std::move(labels)),
      trees_(static_cast<FlatSets::Element>(sites.size())),
      shards_(std::min(shard_count, kMaxShards), Shard{Frontier(levels, bucket_width(graph))}) {
  for (Shard& shard : shards_) shard.outboxes.resize(shards_.size());
  for (std::size_t stripe = 0; stripe < stripe_owners_.size(); ++stripe) {
    stripe_owners_[stripe] = static_cast<std::uint8_t>(stripe % shards_.size());
  }
  for_indices(team, labels_.size(),
              [&](std::size_t v) { labels_[v] = unreached(graph.vertex_weights[v]); });
  for_each_shard(sites.size(), [&](std::size_t shard) {
    for (std::size_t site = 0; site < sites.size(); ++site) {
      if (owner(sites[site]) != shard) continue;
      labels_[sites[site]].site = site & kMaxSites;
      make_source(sites[site]);
    }
  });
}

Level Voronoi::next_level() const noexcept {
  Level next = kNoPriority;
  for (const Shard& shard : shards_) next = std::min(next, shard.frontier.next_level());
  return next;
}

void Voronoi::absorb_paths(std::vector<Vertex>& ends) {
  // All the paths take a step together, so that their cache misses overlap.
  while (!ends.empty()) {
    std::size_t going_on = 0;
    for_each_prefetched(
        ends, [&](Vertex v) { prefetch(&labels_[v]); },
        [&](Vertex v) {
          if (labels_[v].paid) return;
          make_source(v);
          ends[going_on++] = labels_[v].parent;
        });
    ends.resize(going_on);
  }
}

std::vector<Vertex> Voronoi::cells_of(std::span<const std::uint32_t> trees) const {
  std::vector<Vertex> cells;
  for (const std::uint32_t tree : trees) {
    std::uint32_t site = tree;
    do {
      cells.push_back(sites_[site]);
      site = trees_.next_member(site);
    } while (site != tree);
  }
  // Small cells are traversed from their sites. Past this many arcs, a scan of all labels is
  // faster.
  const std::size_t most_arcs = labels_.size() / 16;
  std::size_t arcs = 0;
  for (std::size_t next = 0; next < cells.size() && arcs <= most_arcs; ++next) {
    const Vertex v = cells[next];
    arcs += graph_.offsets[v + 1] - graph_.offsets[v];
    for (ArcIndex arc = graph_.offsets[v]; arc < graph_.offsets[v + 1]; ++arc) {
      if (labels_[graph_.heads[arc]].parent == v) cells.push_back(graph_.heads[arc]);
    }
  }
  if (arcs <= most_arcs) return cells;

  std::vector<bool> wanted(sites_.size());
  for (const std::uint32_t tree : trees) wanted[tree] = true;
  return collect<Vertex>(team_, labels_.size(), [&](std::size_t v, std::vector<Vertex>& out) {
    if (labels_[v].reach < kInfinity && wanted[trees_.find(labels_[v].site)]) {
      out.push_back(static_cast<Vertex>(v));
    }
  });
}

// Posts to the shard itself what the settled neighbours of its `vertices` have to offer.
void Voronoi::ask_neighbours(std::size_t shard, std::span<const Vertex> vertices) {
  for (Mailbox& outbox : shards_[shard].outboxes) outbox.offers.clear();
  std::vector<Offer>& offers = shards_[shard].outboxes[shard].offers;
  for (const Vertex v : vertices) {
    if (owner(v) != shard) continue;
    for (ArcIndex arc = graph_.offsets[v]; arc < graph_.offsets[v + 1]; ++arc) {
      offers.push_back({.leg = graph_.edge_weights[arc], .head = v, .tail = graph_.heads[arc]});
    }
  }
  std::size_t kept = 0;
  for_each_prefetched<32>(
      offers, [&](const Offer& arc) { prefetch(&labels_[arc.tail]); },
      [&](const Offer arc) {
        const Label& tail = labels_[arc.tail];
        if (tail.state != Label::kSettled) return;
        offers[kept++] = {tail.distance() + arc.leg, arc.head, arc.tail, trees_.find(tail.site),
                          tail.paid != 0};
      });
  offers.resize(kept);
}

void Voronoi::make_source(Vertex v) {
  Label& label = labels_[v];
  label.reach = 0;
  label.weight = 0;
  label.bound = kInfinity;
  label.paid = 1;
  label.state = Label::kImproved;
  shards_[owner(v)].frontier.push(v, 0, kInfinity);
}

std::size_t Voronoi::open(Level level) {
  level_ = level;
  std::size_t waiting = 0;
  for (Shard& shard : shards_) {
    shard.frontier.open(level, shard.bucket);
    waiting += shard.bucket.size();
  }
  return waiting;
}

std::size_t Voronoi::take_bucket() {
  Priority lowest = kNoPriority;
  for (const Shard& shard : shards_) lowest = std::min(lowest, shard.frontier.next_bucket());
  std::size_t waiting = 0;
  for (Shard& shard : shards_) {
    shard.frontier.pop(lowest, shard.bucket);
    waiting += shard.bucket.size();
  }
  return waiting;
}

void Voronoi::settle_bucket(Shard& shard) {
  shard.sent = 0;
  shard.senders.clear();
  shard.senders.reserve(shard.bucket.size());
  for_each_prefetched(
      shard.bucket,
      [&](Vertex v) {
        prefetch(&labels_[v]);
        prefetch(&graph_.offsets[v]);
      },
      [&](Vertex v) {
        Label& label = labels_[v];
        // It may have been queued twice, or released since.
        if (label.state == Label::kSettled || !shard.frontier.reaches(label.distance())) return;
        label.state = Label::kSettled;
        shard.senders.push_back(
            {.distance = label.distance(),
             .first_arc = graph_.offsets[v],
             .degree = static_cast<Vertex>(graph_.offsets[v + 1] - graph_.offsets[v]),
             .vertex = v,
             .parent = label.parent,
             .tree = static_cast<std::uint32_t>(trees_.find(label.site) & kMaxSites),
             .paid = label.paid});
      });
  shard.bucket.clear();
}

void Voronoi::send_slice(Shard& shard) {
  if (!shard.bucket.empty()) settle_bucket(shard);
  const std::size_t first = shard.sent;
  for (shard.slice_arcs = 0; shard.sent < shard.senders.size() && shard.slice_arcs < kSliceArcs;) {
    shard.slice_arcs += shard.senders[shard.sent++].degree;
  }
  for (Mailbox& outbox : shard.outboxes) outbox.offers.clear();
  for_each_prefetched(
      std::span(shard.senders).subspan(first, shard.sent - first),
      [&](const Sender& sender) {
        prefetch(graph_.heads.data() + sender.first_arc);
        prefetch(graph_.edge_weights.data() + sender.first_arc);
        prefetch(graph_.edge_weights.data() + sender.first_arc + sender.degree);
      },
      [&](const Sender sender) {
        for (ArcIndex arc = sender.first_arc; arc < sender.first_arc + sender.degree; ++arc) {
          const Vertex head = graph_.heads[arc];
          if (head == sender.parent) continue;
          std::vector<Offer>& offers = shard.outboxes[owner(head)].offers;
          // Another core has read these lines since they were last written, and must give them up.
          prefetch_to_write<24>(offers.data() + offers.size());
          offers.push_back({.leg = sender.distance + graph_.edge_weights[arc],
                            .head = head,
                            .tail = sender.vertex,
                            .tree = sender.tree,
                            .tail_paid = sender.paid != 0});
        }
      });
}

}  // namespace orbweave::kernels
