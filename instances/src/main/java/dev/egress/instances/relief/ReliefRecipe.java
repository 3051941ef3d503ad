package dev.egress.instances.relief;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Parameters;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Draws instances as section 5.1 of Yin, Wang, Chu and Wang describes them. A seed gives the same draws whatever the parameters
 * after the sizes are.
 *
 * @param newShelters there are two fifths as many existing ones
 * @param omega the paper's ω, by which the centres' capacities are divided
 * @param penalty its ∂, which scales the penalty for a person left
 * @param divisor its g, by which the observed deviations are divided
 * @param initialStock a share of a centre's capacity
 * @param side of the square in which the shelters and areas lie, which the paper does not give
 */
public record ReliefRecipe(
        int centres,
        int newShelters,
        int areas,
        int periods,
        int supplies,
        double omega,
        double penalty,
        double divisor,
        double rateUncertainty,
        double risk,
        double initialStock,
        ReliefNetwork.Cover model,
        double side) {
    public static final ReliefRecipe SMALL = sized(12, 10, 12, 1);

    private static final double DEFAULT_SIDE = 100;
    private static final int OBSERVATIONS = 1000;
    private static final int SAMPLES = 500;

    public ReliefRecipe {
        Parameters.requireBetween("centres", centres, 1, 300);
        Parameters.requireBetween("newShelters", newShelters, 1, 300);
        Parameters.requireBetween("areas", areas, 1, 500);
        Parameters.requireBetween("periods", periods, 1, 12);
        Parameters.requireBetween("supplies", supplies, 1, 12);
        requireBetween("omega", omega, 1e-3, 1e3);
        requireBetween("divisor", divisor, 1e-3, 1e3);
        requireBetween("penalty", penalty, 0, 1e6);
        requireBetween("initialStock", initialStock, 0, 1e3);
        requireBetween("rateUncertainty", rateUncertainty, 0, 1);
        requireBetween("risk", risk, 1e-6, 0.999);
        requireBetween("side", side, 1, 1e6);
    }

    /** In a square of side 100. */
    public ReliefRecipe(
            int centres,
            int newShelters,
            int areas,
            int periods,
            int supplies,
            double omega,
            double penalty,
            double divisor,
            double rateUncertainty,
            double risk,
            double initialStock,
            ReliefNetwork.Cover model) {
        this(
                centres,
                newShelters,
                areas,
                periods,
                supplies,
                omega,
                penalty,
                divisor,
                rateUncertainty,
                risk,
                initialStock,
                model,
                DEFAULT_SIDE);
    }

    private static void requireBetween(String field, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(field + " must be from " + least + " to " + most + ", not " + value);
        }
    }

    /** With the paper's parameters. */
    public static ReliefRecipe sized(int centres, int newShelters, int areas, int periods) {
        return new ReliefRecipe(
                centres, newShelters, areas, periods, 4, 0.2, 0.6, 2, 0.05, 0.01, 1, ReliefNetwork.Cover.ROBUST);
    }

    public ReliefNetwork draw(long seed) {
        return new Draw(this, Parameters.random(seed)).network();
    }

    private static final class Draw {
        private final ReliefRecipe recipe;
        private final Random random;
        private final int shelters;
        private final List<List<Double>> injured;
        private final double mostInjured;

        Draw(ReliefRecipe recipe, Random random) {
            this.recipe = recipe;
            this.random = random;
            this.shelters = recipe.newShelters + (int) Math.round(0.4 * recipe.newShelters);
            this.injured = many(recipe.areas, area -> many(recipe.periods, period -> Math.rint(uniform(250, 600))));
            this.mostInjured = IntStream.range(0, recipe.periods)
                    .mapToDouble(this::injuredIn)
                    .max()
                    .orElseThrow();
        }

        ReliefNetwork network() {
            List<List<List<Double>>> observed =
                    many(OBSERVATIONS, sample -> many(recipe.supplies, supply -> byPeriod(3, 6)));
            Demand demand = Demand.fitted(observed, recipe.risk, recipe.divisor)
                    .withSamples(observed.subList(0, SAMPLES), null);
            List<ReliefNetwork.Centre> centres = many(recipe.centres, centre -> centre(demand));
            double allCapacity = IntStream.range(0, recipe.supplies)
                    .mapToDouble(supply -> centres.stream()
                            .mapToDouble(centre -> centre.capacity().get(supply))
                            .sum())
                    .max()
                    .orElseThrow();
            List<ReliefNetwork.Shelter> sites = many(
                    shelters,
                    shelter -> new ReliefNetwork.Shelter(
                            shelter >= recipe.newShelters,
                            byPeriod(50, 100),
                            Math.rint(allCapacity * uniform(2, 4) / shelters),
                            Math.rint(mostInjured * uniform(2, 4) / shelters)));
            List<List<Double>> distance = distances();
            List<List<List<Double>>> evacuationCost =
                    many(shelters, shelter -> many(recipe.areas, area -> byPeriod(0.01, 0.05)));
            DoubleSummaryStatistics fares = new DoubleSummaryStatistics();
            for (int shelter = 0; shelter < shelters; shelter++) {
                for (int area = 0; area < recipe.areas; area++) {
                    for (double cost : evacuationCost.get(shelter).get(area)) {
                        fares.accept(cost * distance.get(shelter).get(area));
                    }
                }
            }
            return new ReliefNetwork(
                    recipe.periods,
                    rounded(distance.stream()
                                    .mapToDouble(Collections::max)
                                    .max()
                                    .orElseThrow()
                            * uniform(0.6, 0.8)),
                    recipe.rateUncertainty,
                    demand,
                    centres,
                    sites,
                    many(
                            recipe.areas,
                            area -> new ReliefNetwork.Area(
                                    injured.get(area),
                                    byPeriod(0.7, 0.8),
                                    byPeriod(recipe.penalty * fares.getMin(), recipe.penalty * fares.getMax()))),
                    many(recipe.centres, centre -> many(shelters, shelter -> byPeriod(0.1, 0.2))),
                    distance,
                    many(
                            shelters,
                            shelter -> many(
                                    recipe.areas,
                                    area -> rounded(mostInjured * uniform(4, 6) / (recipe.areas * shelters)))),
                    evacuationCost,
                    recipe.model == ReliefNetwork.Cover.ROBUST ? null : recipe.model);
        }

        private ReliefNetwork.Centre centre(Demand demand) {
            List<Double> capacity = many(recipe.supplies, supply -> {
                double need = IntStream.range(0, recipe.periods)
                        .mapToDouble(period -> demand.upper().get(supply).get(period) * injuredIn(period))
                        .max()
                        .orElseThrow();
                return Math.rint(need * uniform(0.75, 0.95) / (recipe.omega * recipe.centres));
            });
            return new ReliefNetwork.Centre(
                    byPeriod(30, 60),
                    capacity,
                    many(recipe.supplies, supply -> Math.rint(recipe.initialStock * capacity.get(supply))),
                    many(
                            recipe.supplies,
                            supply -> many(
                                    recipe.periods, period -> Math.rint(capacity.get(supply) * uniform(0.75, 0.95)))),
                    many(recipe.supplies, supply -> byPeriod(2, 4)));
        }

        private List<List<Double>> distances() {
            List<Place> sites = many(shelters, shelter -> place());
            List<Place> areas = many(recipe.areas, area -> place());
            return sites.stream()
                    .map(site -> areas.stream()
                            .map(area -> rounded(StrictMath.hypot(site.x() - area.x(), site.y() - area.y())))
                            .toList())
                    .toList();
        }

        private Place place() {
            return new Place("", uniform(0, recipe.side), uniform(0, recipe.side));
        }

        private double injuredIn(int period) {
            return injured.stream().mapToDouble(area -> area.get(period)).sum();
        }

        private List<Double> byPeriod(double least, double most) {
            return many(recipe.periods, period -> rounded(uniform(least, most)));
        }

        private double uniform(double least, double most) {
            return least + (most - least) * random.nextDouble();
        }

        private static double rounded(double value) {
            return Math.rint(value * 10_000) / 10_000;
        }

        private static <T> List<T> many(int count, IntFunction<T> item) {
            return IntStream.range(0, count).mapToObj(item).toList();
        }
    }
}
