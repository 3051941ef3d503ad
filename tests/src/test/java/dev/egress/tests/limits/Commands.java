package dev.egress.tests.limits;

import dev.egress.tests.Invocation;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Runs commands from standard input, one a line, and prints each one's exit code and output on one line. */
public final class Commands {
    private Commands() {}

    public static void main(String[] arguments) {
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .map(line -> Invocation.of(line.split(" ")))
                .forEach(run ->
                        System.out.println(run.exitCode() + " " + (run.err() + run.out()).replaceAll("\\s+", " ")));
    }
}
