package org.voltcab.solver;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlowBase;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;

/** A flow problem that both solvers can be given. */
record FlowCase(int[] supply, List<Arc> arcs) {
    record Arc(int from, int to, int capacity, long cost) {}

    /** Any graph: cycles, loops, parallel arcs, negative costs, ties; often infeasible. */
    static FlowCase tangle(Random random) {
        int nodes = 1 + random.nextInt(25);
        int[] supply = new int[nodes];
        for (int unit = random.nextInt(20); unit > 0; unit--) {
            supply[random.nextInt(nodes)]++;
            supply[random.nextInt(nodes)]--;
        }
        int spread = random.nextBoolean() ? 4 : 1000;
        List<Arc> arcs = new ArrayList<>();
        for (int i = random.nextInt(8 * nodes); i > 0; i--) {
            long cost = random.nextInt(spread) - spread / 4;
            arcs.add(new Arc(random.nextInt(nodes), random.nextInt(nodes), random.nextInt(8), cost));
        }
        return new FlowCase(supply, arcs);
    }

    /** Taxis that may each drive to the nearest regions of a square city; a region's reward falls with each taxi. */
    static FlowCase fleet(Random random, int taxis, int side, int choices) {
        int regions = side * side;
        int sink = taxis + regions;
        int[] supply = new int[sink + 1];
        supply[sink] = -taxis;
        List<Arc> arcs = new ArrayList<>();
        for (int taxi = 0; taxi < taxis; taxi++) {
            supply[taxi] = 1;
            double x = side * (random.nextDouble() + random.nextDouble()) / 2;
            double y = side * random.nextDouble();
            List<Arc> all = new ArrayList<>();
            for (int region = 0; region < regions; region++) {
                double cells = Math.abs(region % side + 0.5 - x) + Math.abs(region / side + 0.5 - y);
                all.add(new Arc(taxi, taxis + region, 1, Math.round(100 * cells)));
            }
            all.sort((a, b) -> Long.compare(a.cost, b.cost));
            all.stream().limit(choices).sorted((a, b) -> a.to - b.to).forEach(arcs::add);
        }
        for (int region = taxis; region < sink; region++) {
            double demand = 0.1 + 2.0 * taxis / regions * random.nextDouble() * random.nextDouble();
            for (int k = 0; k < 3 * demand; k++) {
                arcs.add(new Arc(region, sink, 1, -Math.round(900 * StrictMath.exp(-k / demand))));
            }
            arcs.add(new Arc(region, sink, taxis, 0));
        }
        return new FlowCase(supply, arcs);
    }

    /** A fleet in space and time, which waits, drives empty, or earns a fare. */
    static FlowCase day(Random random, int side, int steps, int taxis, int tripsPerNode) {
        int zones = side * side;
        int sink = zones * steps;
        int[] supply = new int[sink + 1];
        supply[sink] = -taxis;
        for (int taxi = 0; taxi < taxis; taxi++) {
            supply[random.nextInt(zones)]++;
        }
        List<Arc> arcs = new ArrayList<>();
        for (int node = 0; node < sink; node++) {
            int zone = node % zones;
            arcs.add(new Arc(node, Math.min(sink, node + zones), taxis, 0));
            for (int i = 0; i < 8 * tripsPerNode; i++) {
                int x = Math.floorMod(zone % side + random.nextInt(9) - 4, side);
                int y = Math.floorMod(zone / side + random.nextInt(9) - 4, side);
                int cells = 1 + Math.abs(x - zone % side) + Math.abs(y - zone / side);
                int to = Math.min(sink, node - zone + zones * (1 + cells / 3) + y * side + x);
                boolean fare = i < tripsPerNode;
                arcs.add(new Arc(node, to, fare ? 1 : taxis, fare ? -random.nextInt(200 * cells) : 20L * cells));
            }
        }
        return new FlowCase(supply, arcs);
    }

    MinCostFlow into(MinCostFlow flow) {
        flow.clear();
        for (int amount : supply) {
            flow.addNode(amount);
        }
        for (Arc arc : arcs) {
            flow.addArc(arc.from, arc.to, arc.capacity, arc.cost);
        }
        return flow;
    }

    /** The least cost according to OR-Tools; empty if infeasible. */
    OptionalLong referenceCost() {
        Loader.loadNativeLibraries();
        var reference = new com.google.ortools.graph.MinCostFlow();
        try {
            for (Arc arc : arcs) {
                reference.addArcWithCapacityAndUnitCost(arc.from, arc.to, arc.capacity, arc.cost);
            }
            for (int node = 0; node < supply.length; node++) {
                reference.setNodeSupply(node, supply[node]);
            }
            return reference.solve() == MinCostFlowBase.Status.OPTIMAL
                    ? OptionalLong.of(reference.getOptimalCost())
                    : OptionalLong.empty();
        } finally {
            reference.delete();
        }
    }
}
