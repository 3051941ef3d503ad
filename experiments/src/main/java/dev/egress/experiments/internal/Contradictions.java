package dev.egress.experiments.internal;

import dev.egress.modeling.Sense;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Finds runs on the same instance that cannot both be right. A checked plan is a fact, and every other claim can be wrong. */
final class Contradictions {
    private final List<String> messages = new ArrayList<>();
    private final Set<String> refutedKeys = new HashSet<>();

    /** A variant is another problem, so its runs are held only against its own, with the same options. */
    private record Topic(Run.Question question, Optional<Job.Identity> variant) {}

    private record Claim(Run run, Summary summary, Sense sense) {
        double cost() {
            return sense.sign() * summary.objective().orElseThrow();
        }
    }

    Contradictions(List<Finished> finished) {
        Map<Topic, List<Claim>> byQuestion = new LinkedHashMap<>();
        for (Finished done : finished) {
            if (!done.row().violations().isEmpty()) {
                refute(
                        done.run(),
                        "gave an answer that failed its check: "
                                + done.row().violations().get(0));
            }
            done.row()
                    .summary()
                    .ifPresent(summary -> byQuestion
                            .computeIfAbsent(
                                    new Topic(
                                            done.run().question(),
                                            done.row()
                                                    .variant()
                                                    .map(variant -> done.run().identity())),
                                    key -> new ArrayList<>())
                            .add(new Claim(
                                    done.run(),
                                    summary,
                                    done.row()
                                            .variant()
                                            .map(Answer.Variant::sense)
                                            .orElse(done.run().identity().sense()))));
        }
        byQuestion.values().forEach(claims -> {
            holdAgainstBestPlan(claims);
            holdAgainstUnboundedness(claims);
        });
    }

    private void holdAgainstBestPlan(List<Claim> claims) {
        Optional<Claim> found = claims.stream()
                .filter(claim -> claim.summary().objective().isPresent()
                        && !claim.summary().estimated())
                .min(Comparator.comparingDouble(Claim::cost));
        if (found.isEmpty()) {
            return;
        }
        Claim best = found.get();
        String fact = ", but " + best.run().contender().label() + " has a checked plan of "
                + Figures.of(best.summary().objective().orElseThrow());
        for (Claim claim : claims) {
            OptionalDouble bound = claim.summary().bound();
            if (claim.summary().status() == Status.INFEASIBLE) {
                refute(claim.run(), "says infeasible" + fact);
            } else if (bound.isPresent() && isBeyond(claim.sense().sign() * bound.getAsDouble(), best.cost())) {
                refute(
                        claim.run(),
                        (claim.summary().status() == Status.OPTIMAL ? "gives the optimum as " : "gives the bound ")
                                + Figures.of(bound.getAsDouble())
                                + fact);
            }
        }
    }

    private static boolean isBeyond(double bound, double cost) {
        return bound > cost && Tolerances.gap(cost, bound) > Tolerances.GAP;
    }

    /** Neither side has a plan to show, so both are flagged. */
    private void holdAgainstUnboundedness(List<Claim> claims) {
        List<Claim> unbounded = claims.stream()
                .filter(claim -> claim.summary().status() == Status.UNBOUNDED)
                .toList();
        List<Claim> denials = claims.stream()
                .filter(claim -> claim.summary().status() == Status.INFEASIBLE
                        || claim.summary().bound().isPresent())
                .toList();
        if (!unbounded.isEmpty() && !denials.isEmpty()) {
            unbounded.forEach(claim -> refute(
                    claim.run(),
                    "says unbounded, which " + denials.get(0).run().contender().label() + " denies"));
            denials.forEach(claim -> refutedKeys.add(claim.run().key()));
        }
    }

    private void refute(Run run, String why) {
        refutedKeys.add(run.key());
        messages.add(run + " " + why);
    }

    List<String> messages() {
        return List.copyOf(messages);
    }

    boolean refutes(Run run) {
        return refutedKeys.contains(run.key());
    }
}
