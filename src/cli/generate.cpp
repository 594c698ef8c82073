// `generate`: writes an instance of one of the library's kinds.
#include "orbweave/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "cli/commands.hpp"
#include "job/files.hpp"
#include "orbweave/io.hpp"

namespace orbweave::cli {
namespace {

/// The arguments of all kinds. One run uses one kind.
struct GenerateRequest {
  generate::Settings settings;
  Vertex rows = 0;
  Vertex columns = 0;
  Vertex vertices = 0;
  Vertex edges_per_vertex = 5;
  std::optional<double> mean_degree;
  Vertex elements = 0;
  Vertex sets = 0;
  Vertex elements_per_set = 0;
  Vertex degree = 0;
  std::optional<generate::WeightRange> prizes;
  bool is_signed = false;
  std::optional<std::uint64_t> groups;
  std::filesystem::path output = "-";
  bool quiet = false;
};

constexpr double kDefaultMeanDegree = 8;

struct Kind {
  std::string name;
  std::string summary;
  std::vector<Argument> arguments;
  Instance (*make)(const GenerateRequest&);
  bool has_terminals = true;
};

/// "LEAST..MOST", or one number for both.
Value weight_range(generate::WeightRange& target) {
  return {"A..B", [&target](std::string_view text) {
            const auto weight = [](std::string_view digits) {
              return static_cast<std::uint32_t>(
                  parse_unsigned(digits, std::numeric_limits<std::uint32_t>::max()));
            };
            const std::size_t dots = text.find("..");
            try {
              target.least = weight(text.substr(0, dots));
              target.most =
                  dots == std::string_view::npos ? target.least : weight(text.substr(dots + 2));
            } catch (const InputError&) {
              throw InputError(
                  fmt::format("must be a range of whole numbers such as 1..100, not '{}'", text));
            }
          }};
}

/// A range, or "none".
Value vertex_weights(generate::Settings& settings) {
  return {"A..B|none", [&settings](std::string_view text) {
            settings.weigh_vertices = text != "none";
            if (text != "none") weight_range(settings.vertex_weights).store(text);
          }};
}

/// For the kinds that have terminals.
std::vector<Argument> other_problems(GenerateRequest& request) {
  const Value prizes = {"A..B", [&request](std::string_view text) {
                          weight_range(request.prizes.emplace()).store(text);
                        }};
  return {
      {"--prize-range", prizes, "For pcst: turn the terminals into prizes"},
      {"--signed", flag(request.is_signed),
       "For mwcs, with --prize-range: a terminal weighs its prize, and other vertices are "
       "negative"},
      {"--groups", ordinal(request.groups), "For group: deal the terminals into so many groups"}};
}

void check_one_problem(const GenerateRequest& request) {
  if (request.prizes && request.groups)
    throw InputError("give --prize-range or --groups, not both");
  if (request.is_signed && !request.prizes) throw InputError("--signed needs --prize-range");
}

Instance for_its_problem(Instance instance, const GenerateRequest& request) {
  const std::uint64_t seed = request.settings.seed;
  if (request.groups) {
    const auto count = static_cast<Vertex>(std::min<std::uint64_t>(*request.groups, kNoVertex));
    return generate::with_groups(std::move(instance), count, seed);
  }
  if (!request.prizes) return instance;
  return request.is_signed
             ? generate::with_signed_weights(std::move(instance), *request.prizes, seed)
             : generate::with_prizes(std::move(instance), *request.prizes, seed);
}

Argument size_option(std::string name, Vertex& target, std::string help) {
  return {std::move(name), unsigned_integer(target), std::move(help), /*required=*/true};
}

std::vector<Kind> kinds(GenerateRequest& request) {
  generate::Settings& settings = request.settings;
  const Argument vertices = size_option("--vertices", request.vertices, "The number of vertices");
  const Argument terminals = {"--terminals", unsigned_integer(settings.terminals),
                              "How many vertices to draw as terminals (default: 0)"};
  const Argument pairs = {"--pairs", unsigned_integer(settings.pairs),
                          "How many pairs to draw for a forest, in place of terminals"};
  const Argument edge_weights = {"--edge-weight-range", weight_range(settings.edge_weights),
                                 "The weights of edges (default: 1..100)"};
  const Argument seed = {"--seed", unsigned_integer(settings.seed),
                         "Picks the instance (default: 0)"};
  const Argument threads = threads_option(settings.threads);
  const Argument mean_degree = {
      "--mean-degree", positive_number(request.mean_degree, "D"),
      fmt::format("The mean degree to aim for (default: {})", kDefaultMeanDegree)};
  const Argument elements = size_option("--elements", request.elements, "The number of elements");
  const Argument sets = size_option("--sets", request.sets, "The number of sets");
  const Argument elements_per_set =
      size_option("--elements-per-set", request.elements_per_set, "The size of a set");
  // For the kinds whose weights and terminals are all drawn at random.
  const auto with_draws = [&](std::vector<Argument> sizes, std::string_view weights = "1..100") {
    const Argument node_weights = {"--node-weight-range", vertex_weights(settings),
                                   fmt::format("The weights of vertices (default: {})", weights)};
    append(sizes, {terminals, pairs, edge_weights, node_weights, seed, threads});
    return sizes;
  };

  return {
      {"grid", "A rectangular grid; one row is a path",
       with_draws({size_option("--rows", request.rows, "The number of rows"),
                   size_option("--columns", request.columns, "The number of columns")}),
       [](const GenerateRequest& r) { return generate::grid(r.rows, r.columns, r.settings); }},
      {"star", "One vertex joined to all the others", with_draws({vertices}),
       [](const GenerateRequest& r) { return generate::star(r.vertices, r.settings); }},
      {"power-law", "Preferential attachment",
       with_draws({vertices,
                   {"--edges-per-vertex", unsigned_integer(request.edges_per_vertex),
                    fmt::format("The edges that each new vertex brings (default: {})",
                                request.edges_per_vertex)}}),
       [](const GenerateRequest& r) {
         return generate::power_law(r.vertices, r.edges_per_vertex, r.settings);
       }},
      {"unit-disk", "Random points in a square, joined when they are close",
       with_draws({vertices, mean_degree}, "none"),
       [](const GenerateRequest& r) {
         return generate::unit_disk(r.vertices, r.mean_degree.value_or(kDefaultMeanDegree),
                                    r.settings);
       }},
      {"geometric", "A unit-disk graph, with short extra edges that connect it",
       with_draws({vertices, mean_degree}),
       [](const GenerateRequest& r) {
         return generate::geometric(r.vertices, r.mean_degree.value_or(kDefaultMeanDegree),
                                    r.settings);
       }},
      {"set-cover",
       "Klein and Ravi's reduction from set cover to Steiner trees",
       {elements,
        sets,
        elements_per_set,
        {"--node-weight-range", weight_range(settings.vertex_weights),
         "The weights of the sets (default: 1..100)"},
        seed,
        threads},
       [](const GenerateRequest& r) {
         return generate::set_cover(r.elements, r.sets, r.elements_per_set, r.settings);
       }},
      {"domination-cover",
       "Guha and Khuller's reduction from set cover to connected dominating sets",
       {elements, sets, elements_per_set, seed, threads},
       [](const GenerateRequest& r) {
         return generate::domination_cover(r.elements, r.sets, r.elements_per_set, r.settings);
       },
       /*has_terminals=*/false},
      {"greedy-trap",
       "Klein and Ravi's worst case for their greedy",
       {size_option("--terminals", settings.terminals, "The number of terminals")},
       [](const GenerateRequest& r) { return generate::greedy_trap(r.settings.terminals); }},
      {"scan-trap",
       "Guha and Khuller's bad example for their plain scan",
       {size_option("--degree", request.degree, "The degree of its two hubs")},
       [](const GenerateRequest& r) { return generate::scan_trap(r.degree); },
       /*has_terminals=*/false},
  };
}

void run(Instance (*make)(const GenerateRequest&), const GenerateRequest& request,
         Supervisor& supervisor) {
  Console& console = supervisor.console();
  if (request.quiet) console.silence();
  check_one_problem(request);
  job::check_output(request.output);

  console.set_progress("generating");
  const Instance instance = for_its_problem(make(request), request);

  if (job::is_standard_stream(request.output)) {
    console.end_progress();
  } else {
    supervisor.cooperate();  // Finishes the file, so that a signal leaves no part of one behind.
    console.set_progress("writing");
  }
  const Format named = format_to_write(request.output);
  const Format format = named == Format::kAuto ? Format::kStp : named;
  for (const std::string& loss : write(request.output, instance, format)) console.note(loss);
}

}  // namespace

CommandFamily generate_commands() {
  const auto request = std::make_shared<GenerateRequest>();
  CommandFamily family = {.name = "generate", .summary = "Write a test instance"};
  for (Kind& kind : kinds(*request)) {
    if (kind.has_terminals) append(kind.arguments, other_problems(*request));
    append(kind.arguments,
           {{"--output", file_name(request->output),
             "The file, in STP unless its extension says otherwise (default: standard output)"},
            quiet_option(request->quiet)});
    family.kinds.push_back({.name = kind.name,
                            .summary = kind.summary,
                            .arguments = kind.arguments,
                            .action = [make = kind.make, request](Supervisor& supervisor) {
                              run(make, *request, supervisor);
                            }});
  }
  return family;
}

}  // namespace orbweave::cli
