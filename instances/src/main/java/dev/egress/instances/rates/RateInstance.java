package dev.egress.instances.rates;

import dev.egress.instances.internal.Slips;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Activities that share resources. Each runs without a pause at one rate, which it takes from every resource that it uses. The
 * aim is the largest least margin, which is an activity's deadline less its end.
 */
public record RateInstance(List<Resource> resources, List<Activity> activities) {
    private static final double LARGEST = 1e9;
    private static final double SMALLEST = 1e-6;

    /** Refuses an instance that makes no sense, with a message that names the field. */
    public RateInstance {
        resources = List.copyOf(resources);
        activities = List.copyOf(activities);
        if (activities.isEmpty()) {
            throw new IllegalArgumentException("activities is empty; give at least one");
        }
        Set<String> known =
                distinct("resources", resources.stream().map(Resource::name).toList());
        distinct("activities", activities.stream().map(Activity::name).toList());
        for (int at = 0; at < activities.size(); at++) {
            for (String used : activities.get(at).uses()) {
                if (!known.contains(used)) {
                    throw new IllegalArgumentException("activities[" + at + "]: there is no resource '" + used + "'"
                            + Slips.suggestion(used, known));
                }
            }
        }
    }

    /** Something that bounds the sum of the rates of the activities that use it, such as a road. */
    public record Resource(String name, double capacity) {
        public Resource {
            requirePositive("capacity", capacity);
        }
    }

    /**
     * A piece of work, such as the people of one place, that lasts its work divided by its rate.
     *
     * @param uses the names of its resources
     * @param maxRate null if only the resources limit the rate
     */
    public record Activity(
            String name,
            double work,
            double release,
            double deadline,
            List<String> uses,
            @Nullable Double minRate,
            @Nullable Double maxRate) {
        public Activity {
            uses = List.copyOf(uses);
            distinct("uses", uses);
            requirePositive("work", work);
            requireAmount("release", release);
            requireAmount("deadline", deadline);
            if (minRate != null) {
                requireAmount("minRate", minRate);
            }
            if (maxRate != null) {
                requirePositive("maxRate", maxRate);
            }
            if (deadline <= release) {
                throw new IllegalArgumentException(
                        "the deadline " + deadline + " must be after the release " + release);
            } else if (maxRate == null && uses.isEmpty()) {
                throw new IllegalArgumentException(
                        "the activity needs a resource or a maxRate, since nothing else limits its rate");
            } else if (minRate != null && maxRate != null && minRate > maxRate) {
                throw new IllegalArgumentException("minRate " + minRate + " is above maxRate " + maxRate);
            }
        }

        /** With no limits on the rate but its resources. */
        public Activity(String name, double work, double release, double deadline, List<String> uses) {
            this(name, work, release, deadline, uses, null, null);
        }
    }

    private static Set<String> distinct(String field, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (int at = 0; at < names.size(); at++) {
            if (!seen.add(names.get(at))) {
                throw new IllegalArgumentException(field + "[" + at + "]: '" + names.get(at) + "' is there twice");
            }
        }
        return seen;
    }

    private static void requirePositive(String field, double value) {
        if (!(value >= SMALLEST && value <= LARGEST)) {
            throw new IllegalArgumentException(field + " must be from 1e-6 to 1e9, not " + value);
        }
    }

    private static void requireAmount(String field, double value) {
        if (!(value >= 0 && value <= LARGEST)) {
            throw new IllegalArgumentException(field + " must be from 0 to 1e9, not " + value);
        }
    }
}
