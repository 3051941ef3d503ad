package dev.egress.modeling;

/**
 * Which mixed-integer verdicts are tested by a second solve. A {@linkplain Solvers#raw raw solver} tests none, whatever
 * this says.
 */
public enum SecondOpinions {
    /** For a solve whose bound does not matter, such as a step of a heuristic. */
    NONE,
    /** The verdict that reaches the caller. A method made of many solves has its last ones tested when it ends. */
    FINAL_VERDICT,
    /** Also every inner solve of a method, before the method uses its bound. This can double the time. */
    EVERY_SOLVE
}
