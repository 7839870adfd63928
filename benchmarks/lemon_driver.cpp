// Times one of LEMON's matching solvers. Only run() is timed. Needs Linux.
//
// usage: lemon_driver cardinality|max|min
// stdin: int64 values n, m, then m times (u, v, weight)
// stdout: CPU seconds, pairs (-1 if "min" finds no perfect matching), weight,
//         peak bytes beyond the graph
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

static std::vector<long long> read_numbers(size_t count) {
    std::vector<long long> numbers(count);
    if (std::fread(numbers.data(), sizeof(long long), count, stdin) != count) std::exit(2);
    return numbers;
}

static long long status_bytes(const std::string& field) {
    std::ifstream status("/proc/self/status");
    long long kibibytes = 0;
    for (std::string word; status >> word;)
        if (word == field) status >> kibibytes;
    return 1024 * kibibytes;
}

template <class Run>
static double cpu_seconds(Run run) {
    const std::clock_t start = std::clock();
    run();
    return double(std::clock() - start) / CLOCKS_PER_SEC;
}

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    const std::string problem = argv[1];
    const auto sizes = read_numbers(2);
    const auto edges = read_numbers(3 * sizes[1]);
    Graph graph;
    graph.reserveNode(sizes[0]);
    graph.reserveEdge(sizes[1]);
    for (long long v = 0; v < sizes[0]; ++v) graph.addNode();
    for (size_t e = 0; e < edges.size(); e += 3)
        graph.addEdge(graph.nodeFromId(edges[e]), graph.nodeFromId(edges[e + 1]));
    Weights weights(graph);
    for (int e = 0; e < sizes[1]; ++e)
        weights[graph.edgeFromId(e)] = (problem == "min" ? -1 : 1) * edges[3 * size_t(e) + 2];

    const long long resident = status_bytes("VmRSS:");
    if (problem == "cardinality") {
        lemon::MaxMatching<Graph> solver(graph);
        const double time = cpu_seconds([&] { solver.run(); });
        std::printf("%f %d 0\n", time, solver.matchingSize());
    } else if (problem == "max") {
        lemon::MaxWeightedMatching<Graph, Weights> solver(graph, weights);
        const double time = cpu_seconds([&] { solver.run(); });
        std::printf("%f %d %lld\n", time, solver.matchingSize(), solver.matchingWeight());
    } else {
        lemon::MaxWeightedPerfectMatching<Graph, Weights> solver(graph, weights);
        bool perfect = false;
        const double time = cpu_seconds([&] { perfect = solver.run(); });
        std::printf("%f %lld %lld\n", time, perfect ? sizes[0] / 2 : -1,
                    perfect ? -solver.matchingWeight() : 0);
    }
    std::printf("%lld\n", status_bytes("VmHWM:") - resident);
}
