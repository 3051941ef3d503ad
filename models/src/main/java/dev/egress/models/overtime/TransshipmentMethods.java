package dev.egress.models.overtime;

import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.instances.overtime.TransshipmentInstance;
import dev.egress.modeling.Sense;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import dev.egress.networks.internal.overtime.IntegralTransshipment;
import dev.egress.networks.internal.overtime.QuickestTransshipment;
import dev.egress.networks.internal.overtime.SingleSinkEvacuation;
import dev.egress.networks.internal.overtime.Transshipment;
import dev.egress.plugin.Method;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The methods of {@link QuickestTransshipmentProblem}. */
record TransshipmentMethods(TransshipmentInstance stated, Transshipment instance, SearchState<TimedFlow> state) {
    private static final String MINIMISATIONS = "minimisations";

    static List<Method<TransshipmentInstance, TimedFlow>> all() {
        return List.of(
                method(
                        "newton",
                        "the simple Newton method of Schlöter, Skutella and Tran",
                        methods -> methods.newton(false)),
                method("long-jumps", "their Newton method with long jumps", methods -> methods.newton(true)),
                method(
                        "integral",
                        "whole rates, by the searches of Anapolska, van den Boom, Büsing and Gersing",
                        methods -> methods.integral(IntegralTransshipment.Search.JUMP_AND_CHECK)),
                method(
                        "integral-bisection",
                        "whole rates, by Hoppe and Tardos's bisection",
                        methods -> methods.integral(IntegralTransshipment.Search.BISECTION)),
                method(
                        "single-sink",
                        "Higashikawa, Katoh, Teruyama and Tokuni's method for one sink and equal capacities",
                        TransshipmentMethods::singleSink),
                method("time-expanded", "bisection over time-expanded maximum flows", TransshipmentMethods::expand));
    }

    private static Method<TransshipmentInstance, TimedFlow> method(
            String name, String description, Consumer<TransshipmentMethods> algorithm) {
        return SearchState.method(name, description, stated -> Sense.MINIMIZE, (stated, state) -> {
            NamedNetwork network = NamedNetwork.of(stated.arcs());
            Transshipment instance = SearchState.transshipment(network, stated.supplies(), stated.demands());
            if (state.isSolvable(instance, network)) {
                algorithm.accept(new TransshipmentMethods(stated, instance, state));
            }
        });
    }

    private void newton(boolean longJumps) {
        QuickestTransshipment search = new QuickestTransshipment(instance);
        finish(search.search(longJumps, this::prove), search::flow);
        state.count(MINIMISATIONS, search.minimisations());
        state.count("circulations", (double) search.circulations());
    }

    private void integral(IntegralTransshipment.Search search) {
        Horizon least = new QuickestTransshipment(instance).search(false, this::prove);
        IntegralTransshipment split = new IntegralTransshipment(instance, least.inWholeSteps(), search);
        TimedFlow plan = TimedFlow.of(split.flow());
        state.offer(plan, FlowChecker.check(stated, plan));
        state.count(MINIMISATIONS, split.minimisations());
        if (stated.time() == TimeModel.CONTINUOUS && !least.equals(least.inWholeSteps())) {
            state.note(
                    "This flow takes whole steps. One with fractions takes " + Fractions.text(least.duration()) + ".");
        }
    }

    private void singleSink() {
        SingleSinkEvacuation evacuation;
        try {
            evacuation = new SingleSinkEvacuation(instance);
        } catch (IllegalArgumentException refusal) {
            throw new UnsupportedFeatureException(refusal.getMessage() + "; use method newton");
        }
        finish(evacuation.horizon(), evacuation::flow);
        state.count("candidates", evacuation.candidates());
    }

    private void expand() {
        SearchState.quickestByExpansion(state, instance, stated.time(), plan -> FlowChecker.check(stated, plan));
    }

    private void prove(Horizon atLeast) {
        state.prove(stated.time().stated(atLeast).doubleValue());
    }

    private void finish(Horizon least, Function<Horizon, List<FlowOverTime.Part>> flow) {
        state.finish(
                TimedFlow.of(flow.apply(stated.time() == TimeModel.DISCRETE ? least.inWholeSteps() : least)),
                stated.time().stated(least));
    }
}
