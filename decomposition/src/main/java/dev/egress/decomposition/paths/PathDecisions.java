package dev.egress.decomposition.paths;

import dev.egress.decomposition.pricing.Decision;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The restrictions and rows of a search over paths. Arcs go by the numbers that run on from one family to the next. */
final class PathDecisions {
    private PathDecisions() {}

    record Closed<A>(BitSet arcs) implements Decision.Restriction<PathColumn<A>> {
        @Override
        public boolean admits(PathColumn<A> path) {
            for (int arc : path.numbers) {
                if (arcs.get(arc)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Limits how often some arcs are used. */
    record Flow<A>(BitSet arcs, double lower, double upper) implements Decision.Row<PathColumn<A>> {
        @Override
        public double coefficient(PathColumn<A> path) {
            int uses = 0;
            for (int arc : path.numbers) {
                uses += arcs.get(arc) ? 1 : 0;
            }
            return uses;
        }
    }

    /**
     * Asks for so many uses of some arcs, of which no path's count for more than that. Its price would otherwise pay a path to go round
     * a cycle for ever.
     */
    record CappedFlow<A>(BitSet arcs, double lower) implements Decision.Row<PathColumn<A>> {
        @Override
        public double coefficient(PathColumn<A> path) {
            return Math.min(lower, (double)
                    Arrays.stream(path.numbers).filter(arcs::get).count());
        }

        @Override
        public double upper() {
            return Double.POSITIVE_INFINITY;
        }

        /** A resource whose level is the uses that have counted. */
        Resource<Integer> counter(int firstArc) {
            return new Resource<>() {
                @Override
                public double extend(double level, Integer arc) {
                    return level + cost(level, arc);
                }

                @Override
                public double cost(double level, Integer arc) {
                    return level < lower && arcs.get(firstArc + arc) ? 1 : 0;
                }
            };
        }
    }

    /** Limits the number of paths that begin with these arcs. */
    record Prefix<A>(List<Integer> arcs, double lower, double upper) implements Decision.Row<PathColumn<A>> {
        @Override
        public double coefficient(PathColumn<A> path) {
            return path.numbers.length >= arcs.size()
                            && IntStream.range(0, arcs.size()).allMatch(at -> path.numbers[at] == arcs.get(at))
                    ? 1
                    : 0;
        }

        /** A resource whose level is how many of the arcs a path has followed, and whose cost falls due after the last. */
        Resource<Integer> tracker(int firstArc) {
            double astray = -1;
            return new Resource<>() {
                @Override
                public double extend(double level, Integer arc) {
                    return follows(level, arc) && level + 1 < arcs.size() ? level + 1 : astray;
                }

                @Override
                public boolean dominates(double level, double other) {
                    return level == other;
                }

                @Override
                public double cost(double level, Integer arc) {
                    return follows(level, arc) && level + 1 == arcs.size() ? 1 : 0;
                }

                private boolean follows(double level, int arc) {
                    return level != astray && arcs.get((int) level) == firstArc + arc;
                }
            };
        }
    }

    record Cut<A>(SubsetRow row) implements Decision.Row<PathColumn<A>> {
        @Override
        public double coefficient(PathColumn<A> path) {
            return row.coefficient(path.visits);
        }

        @Override
        public double lower() {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        public double upper() {
            return 1;
        }
    }
}
