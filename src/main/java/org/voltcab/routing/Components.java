package org.voltcab.routing;

import java.util.Arrays;
import org.voltcab.scenario.Network;

/** Internal. The strongly connected components of a network, by Tarjan's method without recursion. */
public final class Components {
    private static final int OPEN = -1;

    private final Network network;
    private final int[] ofNode;

    private Components(Network network, int[] ofNode) {
        this.network = network;
        this.ofNode = ofNode;
    }

    public static Components of(Network network) {
        int nodes = network.nodeCount();
        int[] component = new int[nodes];
        Arrays.fill(component, OPEN);
        int[] visit = new int[nodes];
        int[] low = new int[nodes];
        int[] nextLink = new int[nodes];
        int[] trail = new int[nodes];
        int[] open = new int[nodes];
        int visits = 0;
        int openCount = 0;
        int count = 0;
        for (int root = 0; root < nodes; root++) {
            int depth = visit[root] == 0 ? 0 : -1;
            trail[0] = root;
            while (depth >= 0) {
                int node = trail[depth];
                if (visit[node] == 0) {
                    visit[node] = ++visits;
                    low[node] = visits;
                    open[openCount++] = node;
                }
                if (nextLink[node] < network.outDegree(node)) {
                    int next = network.toNode(network.outLink(node, nextLink[node]++));
                    if (visit[next] == 0) {
                        trail[++depth] = next;
                    } else if (component[next] == OPEN) {
                        low[node] = Math.min(low[node], visit[next]);
                    }
                    continue;
                }
                if (low[node] == visit[node]) {
                    while (component[node] == OPEN) {
                        component[open[--openCount]] = count;
                    }
                    count++;
                }
                if (--depth >= 0) {
                    low[trail[depth]] = Math.min(low[trail[depth]], low[node]);
                }
            }
        }
        return new Components(network, component);
    }

    /** The number of the node's component. Two nodes share it if each can be reached from the other. */
    public int ofNode(int node) {
        return ofNode[node];
    }

    /** For each link, whether both its ends lie in the component with the most links (of equals, the first link's). */
    public boolean[] largestLinks() {
        int[] links = new int[ofNode.length];
        int most = 0;
        for (int link = 0; link < network.linkCount(); link++) {
            if (isInner(link)) {
                most = Math.max(most, ++links[ofNode[network.toNode(link)]]);
            }
        }
        boolean[] inside = new boolean[network.linkCount()];
        int largest = OPEN;
        for (int link = 0; link < inside.length; link++) {
            int component = ofNode[network.toNode(link)];
            if (largest == OPEN && isInner(link) && links[component] == most) {
                largest = component;
            }
            inside[link] = component == largest && isInner(link);
        }
        return inside;
    }

    private boolean isInner(int link) {
        return ofNode[network.fromNode(link)] == ofNode[network.toNode(link)];
    }
}
