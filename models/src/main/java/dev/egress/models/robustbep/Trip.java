package dev.egress.models.robustbep;

import dev.egress.instances.robustbep.Conditions;

/** The round trip by way of a source and a sink, which are numbered from zero. */
public record Trip(int source, int sink) {
    public int time(Conditions scenario) {
        return scenario.time(source, sink);
    }

    @Override
    public String toString() {
        return source + "," + sink;
    }
}
