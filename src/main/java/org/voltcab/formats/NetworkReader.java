package org.voltcab.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.voltcab.scenario.Network;

/** Reads networks of versions 1 and 2, and keeps the links that taxis may use, with their nodes. */
final class NetworkReader {
    static final double MAX_COORDINATE = 1e9;

    private static final double MAX_METERS = 1e8;
    private static final double MIN_METERS_PER_SECOND = 1e-9;

    private final Service.RoadSource source;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Node> nodesById = new HashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final Set<String> linkIds = new HashSet<>();
    private final Map<String, Boolean> allowedByModes = new HashMap<>();
    private final Map<String, String> attributes = new HashMap<>();

    /** Where each link that taxis may not use ends, as x and y. */
    final Map<String, double[]> closedLinks = new HashMap<>();

    private static final class Node {
        private final String id;
        private final double x;
        private final double y;
        private boolean used;
        private int number;

        Node(String id, double x, double y) {
            this.id = id;
            this.x = x;
            this.y = y;
        }
    }

    private record Link(String id, Node from, Node to, double meters, double metersPerSecond) {}

    NetworkReader(Service.RoadSource source) {
        this.source = source;
    }

    void read(XmlInput xml) {
        while (xml.nextChild(1)) {
            if (xml.is("attributes")) {
                xml.readAttributes(attributes);
            } else if (xml.is("nodes")) {
                while (xml.nextChild(2)) {
                    if (xml.expect("node")) {
                        readNode(xml);
                    }
                }
            } else if (xml.expect("links")) {
                while (xml.nextChild(2)) {
                    if (xml.expect("link")) {
                        readLink(xml);
                    }
                }
            }
        }
    }

    private void readNode(XmlInput xml) {
        Node node = new Node(
                xml.required("id"),
                xml.number("x", -MAX_COORDINATE, MAX_COORDINATE),
                xml.number("y", -MAX_COORDINATE, MAX_COORDINATE));
        if (nodesById.putIfAbsent(node.id, node) == null) {
            nodes.add(node);
        } else {
            xml.duplicate();
        }
    }

    private void readLink(XmlInput xml) {
        String id = xml.required("id");
        Node from = node(xml, "from");
        Node to = node(xml, "to");
        if (from == null || to == null) {
            return;
        }
        if (!linkIds.add(id)) {
            xml.duplicate();
        } else if (allowedByModes.computeIfAbsent(xml.optional("modes", "car"), this::allows)) {
            double speed = xml.number("freespeed", MIN_METERS_PER_SECOND, Double.POSITIVE_INFINITY);
            links.add(new Link(id, from, to, xml.number("length", 0, MAX_METERS), speed));
            from.used = true;
            to.used = true;
        } else {
            closedLinks.put(id, new double[] {to.x, to.y});
        }
    }

    private @Nullable Node node(XmlInput xml, String end) {
        String id = xml.required(end);
        Node node = nodesById.get(id);
        if (node == null && !id.isEmpty()) {
            xml.fault(
                    "node",
                    () -> xml.subject() + " names the unknown node " + Faults.quote(id) + ". Add it to <nodes>.");
        }
        return node;
    }

    private boolean allows(String modes) {
        List<String> allowed = WordLists.parse(modes);
        return source.allows(allowed);
    }

    Network network() {
        Network.Builder builder = new Network.Builder()
                .coordinateSystem(attributes.getOrDefault("coordinateReferenceSystem", source.coordinateSystem()));
        for (Node node : nodes) {
            if (node.used) {
                node.number = builder.addNode(node.id, node.x, node.y);
            }
        }
        for (Link link : links) {
            builder.addLink(link.id(), link.from().number, link.to().number, link.meters(), link.metersPerSecond());
        }
        return builder.build();
    }
}
