// solve_file GRAPH ANSWER: searches for a Steiner tree for a second at most, and writes it.
#include <iostream>
#include <orbweave/answer.hpp>
#include <orbweave/io.hpp>
#include <orbweave/orbweave.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw orbweave::InputError("usage: solve_file GRAPH ANSWER");
  const orbweave::Instance in = orbweave::read(argv[1]);

  const orbweave::Options options = {
      .preset = orbweave::Preset::kStrong,
      .time_limit = 1,
      .on_answer = [](const orbweave::Result& so_far) { std::cerr << so_far.cost << " so far\n"; }};
  orbweave::Result tree = orbweave::steiner_tree(in.graph, in.terminals, options);
  tree.cost += in.fixed_cost;
  tree.lower_bound += in.fixed_cost;

  std::cout << "cost " << tree.cost << " (" << orbweave::to_string(tree.status) << ")\n";
  orbweave::write_answer(argv[2], in,
                         {.problem = "steiner", .result = tree, .preset = options.preset});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
