// Times edge_coloring of the Boost Graph Library.
// Standard input: 32-bit integers, the number of elements and then the two elements of each interior side.
// Standard output: the seconds of the quickest run, and the colors used.
#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/edge_coloring.hpp>
#include <chrono>
#include <cstdint>
#include <cstdio>

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, std::size_t>;

int main() {
  std::int32_t elements, ends[2];
  if (std::fread(&elements, sizeof elements, 1, stdin) != 1) return 1;
  Graph graph(elements);
  while (std::fread(ends, sizeof ends, 1, stdin) == 1) boost::add_edge(ends[0], ends[1], graph);

  double quickest = 1e9;
  std::size_t colors = 0;
  for (int run = 0; run < 5; run++) {
    const auto start = std::chrono::steady_clock::now();
    colors = boost::edge_coloring(graph, boost::get(boost::edge_bundle, graph));
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    quickest = std::min(quickest, elapsed.count());
  }
  std::printf("%.9f %zu\n", quickest, colors);
}
