package dev.egress.models.zepp.internal.paper;

/** The options of a method that has the paper's name, and by default some help of ours. */
public interface PaperOptions {
    /** Whether it runs without that help. */
    boolean unaided();

    /** What the help is, for a note in the result. */
    String help();
}
