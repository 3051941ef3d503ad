package dev.egress.experiments;

import dev.egress.plugin.Job;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Trial;
import java.util.List;

/**
 * One solve of a campaign.
 *
 * @param key names its row; it changes with anything that could change the answer
 * @param settings as {@code solve --set} would take them
 */
record Run(String key, Subject subject, Contender contender, List<Setting> settings, Job.Identity identity, int seed) {
    /** An instance. See {@link Trial} for {@code name} and {@code variation}. */
    record Subject(String label, String name, List<Setting> variation, String file) {}

    /** A method on a solver, with the options that the experiment chose for each. */
    record Contender(String label, String method, List<Setting> options, String solver, List<Setting> solverOptions) {}

    /** Equal for runs that must agree on the optimum. */
    record Question(String problem, List<String> hashes, List<Setting> overrides) {}

    Question question() {
        return new Question(identity.problem(), identity.hashes(), identity.overrides());
    }

    @Override
    public String toString() {
        return contender.label() + " on " + subject.label() + (seed == 0 ? "" : " with seed " + seed);
    }
}
