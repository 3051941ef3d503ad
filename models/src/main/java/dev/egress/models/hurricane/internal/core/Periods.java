package dev.egress.models.hurricane.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.hurricane.HurricanePeriod;
import dev.egress.plugin.Heap;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * Adds periods to a model in some units, and reads them from its solutions. All the models share it.
 *
 * @param mostStock the most storage that a shelter gets, in periods' needs
 * @param ways from the demand points to the shelters, as {@code links} are between shelters
 */
public record Periods(
        Hurricane hurricane,
        Units units,
        double mostStock,
        Writer writer,
        List<Integer> points,
        List<Integer> shelters,
        Pairs<Integer, Integer> ways,
        Pairs<Integer, Integer> links) {
    private static final long BYTES_PER_VARIABLE = 1000;

    /** Writes the paper's constraints. It is the constructor of {@link HurricanePeriod}, which is not public. */
    @FunctionalInterface
    public interface Writer {
        HurricanePeriod write(Periods periods, Model model, String tag, Situation situation);
    }

    /** What a period starts and ends with, which shelters are open, and which share of each demand point wants to leave. */
    public record Situation(Holdings before, Holdings after, List<? extends Expression> open, List<Double> demand) {}

    private static Periods of(Hurricane hurricane, Units units, double mostStock, Writer writer) {
        List<Integer> points = Indices.upTo(hurricane.demandPoints().size());
        List<Integer> shelters = Indices.upTo(hurricane.shelters().size());
        var links = Pairs.where(shelters, shelters, (from, to) -> !from.equals(to));
        return new Periods(
                hurricane, units, mostStock, writer, points, shelters, Pairs.product(points, shelters), links);
    }

    /** In the instance's own units, and with room for every plan. */
    public static Periods plain(Hurricane hurricane, Writer writer) {
        return of(hurricane, Units.PLAIN, Double.POSITIVE_INFINITY, writer);
    }

    /** For the methods. Storage multiplies a binary, so it is cut to what everybody could use up. */
    public static Periods scaled(Hurricane hurricane, Writer writer) {
        return of(hurricane, Units.of(hurricane), hurricane.population() * hurricane.periods(), writer);
    }

    /** The paper's φ, in these units. */
    public double need() {
        return hurricane.need() == units.items() ? 1 : hurricane.need() / units.items();
    }

    /** Refuses a model with so many copies of a period, if it would not fit in memory. */
    void requireRoomFor(double periods, String model, String advice) {
        double variables = periods * shelters().size() * (shelters().size() + points().size() + 8);
        Heap.require(
                (long) variables,
                BYTES_PER_VARIABLE,
                String.format(Locale.ROOT, "%s has about %.3g variables", model, variables),
                advice);
    }

    double population(int point) {
        return hurricane.demandPoints().get(point).population() / units.people();
    }

    /** It multiplies a binary, so it is cut to the population. */
    public double room(int shelter) {
        return Math.min(hurricane.shelters().get(shelter).capacity(), hurricane.population()) / units.people();
    }

    public double storage(int shelter) {
        return need() * Math.min(hurricane.shelters().get(shelter).capacity(), mostStock) / units.people();
    }

    public Holdings start() {
        List<Expression> empty = Collections.nCopies(shelters.size(), Expressions.constant(0));
        return new Holdings(
                points.stream().map(this::population).map(Expressions::constant).toList(), empty, empty);
    }

    public List<Expression> opened(List<Integer> open) {
        return shelters.stream()
                .map(shelter -> Expressions.constant(open.contains(shelter) ? 1 : 0))
                .toList();
    }

    List<Integer> openIn(List<? extends Expression> open, Point solution) {
        return shelters.stream()
                .filter(shelter -> solution.value(open.get(shelter)) > 0.5)
                .toList();
    }

    Expression openingCost(List<? extends Expression> open) {
        return sum(shelters, j -> open.get(j).times(hurricane.openingCost(j) / units.money()));
    }

    /** (5f) and (7b). */
    void limitStock(Model model, String tag, List<? extends Expression> stock, List<? extends Expression> open) {
        model.forAll("storage" + tag, shelters, j -> stock.get(j).le(open.get(j).times(storage(j))));
    }

    /** Variables for a period's closing stock, within the shelters' storage. */
    public List<Variable> addStock(Model model, String tag, List<? extends Expression> open) {
        List<Variable> stock = Holdings.listed(model.nonNegatives("stock" + tag, shelters));
        limitStock(model, tag, stock, open);
        return stock;
    }

    /** A period that ends with this stock, and with new variables for the people. */
    public HurricanePeriod addPeriod(
            Model model,
            String tag,
            Holdings before,
            List<? extends Expression> stock,
            List<? extends Expression> open,
            List<Double> demand) {
        Holdings after = new Holdings(
                Holdings.listed(model.nonNegatives("remaining" + tag, points)),
                Holdings.listed(model.nonNegatives("hosted" + tag, shelters)),
                stock);
        return writer.write(this, model, tag, new Situation(before, after, open, demand));
    }

    /** What a period leaves behind. */
    public Holdings after(HurricanePeriod period) {
        return new Holdings(
                points.stream().map(period::remaining).toList(),
                shelters.stream().map(period::hosted).toList(),
                shelters.stream().map(period::stock).toList());
    }

    public HurricanePlan.Period periodIn(HurricanePeriod period, Point solution) {
        double items = units.people() * units.items();
        return new HurricanePlan.Period(
                moves(ways, (i, j) -> units.people() * solution.value(period.evacuated(i, j))),
                moves(links, (j, k) -> items * solution.value(period.transferred(j, k))),
                supplies(j -> items * solution.value(period.bought(j))),
                supplies(j -> items * solution.value(period.emergency(j))),
                supplies(j -> items * solution.value(period.salvaged(j))));
    }

    private List<HurricanePlan.Move> moves(Pairs<Integer, Integer> index, ToDoubleBiFunction<Integer, Integer> amount) {
        return shelters.stream()
                .flatMap(to -> index.firstsOf(to).stream()
                        .map(from -> new HurricanePlan.Move(from, to, amount.applyAsDouble(from, to))))
                .filter(move -> move.amount() > 0)
                .toList();
    }

    private List<HurricanePlan.Supply> supplies(IntToDoubleFunction amount) {
        return shelters.stream()
                .map(shelter -> new HurricanePlan.Supply(shelter, amount.applyAsDouble(shelter)))
                .filter(supply -> supply.amount() > 0)
                .toList();
    }
}
