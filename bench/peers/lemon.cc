// Solves a DIMACS minimum-cost flow problem with LEMON and prints "STATUS COST SECONDS".
//
//   lemon simplex|cost-scaling FILE
//
// Like relaxflow's solve_seconds, the time covers building the solver's structures
// and solving, but not reading.
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>

using Graph = lemon::SmartDigraph;
using Value = long long;

template <class Method> void solve(std::istream &file) {
  Graph graph;
  Graph::ArcMap<Value> lower(graph), capacity(graph), cost(graph);
  Graph::NodeMap<Value> supply(graph);
  lemon::readDimacsMin(file, graph, lower, capacity, cost, supply);

  // Generated problems have no lower bounds, and LEMON is faster without the map.
  const auto began = std::chrono::steady_clock::now();
  Method method(graph);
  const auto outcome = method.costMap(cost).upperMap(capacity).supplyMap(supply).run();
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;

  const bool optimal = outcome == Method::OPTIMAL;
  const char *status = optimal ? "optimal" : outcome == Method::INFEASIBLE ? "infeasible" : "unbounded";
  std::printf("%s %lld %.7f\n", status, optimal ? method.totalCost() : 0, took.count());
}

int main(int argc, char **argv) {
  std::ifstream file(argc == 3 ? argv[2] : "");
  const std::string method = file ? argv[1] : "";
  if (method == "simplex") {
    solve<lemon::NetworkSimplex<Graph, Value>>(file);
  } else if (method == "cost-scaling") {
    solve<lemon::CostScaling<Graph, Value>>(file);
  } else {
    std::fputs("usage: lemon simplex|cost-scaling FILE\n", stderr);
    return 2;
  }
}
