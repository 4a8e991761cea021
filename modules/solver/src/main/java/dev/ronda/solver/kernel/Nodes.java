package dev.ronda.solver.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays out the nodes and empty tours of an instance. */
final class Nodes {
    private Nodes() {}

    static Node[] of(Instance instance) {
        List<Node> nodes = new ArrayList<>();
        for (Task task : instance.tasks) {
            for (int member = 0; member < task.visits() * task.crew(); member++) {
                nodes.add(new Node(nodes.size(), task, member % task.crew()));
            }
        }
        for (Duty duty : instance.duties) {
            Node first = add(nodes, Node.Kind.TERMINAL, duty.start());
            first.start = duty.leave();
            first.free = duty.leave();
            first.leaveBy = Seconds.NEVER;
            for (Span rest : duty.breaks()) {
                Node node = add(nodes, Node.Kind.BREAK, duty.start());
                node.open = rest.open();
                node.close = rest.close();
                node.service = rest.length();
            }
            add(nodes, Node.Kind.TERMINAL, duty.finish());
            Node restock = add(nodes, Node.Kind.RESTOCK, duty.start());
            restock.open = Seconds.ALWAYS;
            restock.close = duty.overtimeEnd();
        }
        return nodes.toArray(Node[]::new);
    }

    static Tour[] tours(Instance instance, Node[] nodes) {
        Tour[] tours = new Tour[instance.duties.length];
        int next = instance.visitNodes;
        for (int index = 0; index < tours.length; index++) {
            int count = instance.duties[index].breaks().size() + 3;
            tours[index] = new Tour(index, instance.duties[index], Arrays.copyOfRange(nodes, next, next + count));
            next += count;
        }
        return tours;
    }

    private static Node add(List<Node> nodes, Node.Kind kind, int place) {
        Node node = new Node(nodes.size(), kind);
        node.moveTo(place);
        nodes.add(node);
        return node;
    }
}
