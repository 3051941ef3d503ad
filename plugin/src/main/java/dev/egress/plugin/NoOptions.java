package dev.egress.plugin;

/** The options of a method, a generator or an importer that has none. */
public record NoOptions() {
    public static final NoOptions NONE = new NoOptions();
}
