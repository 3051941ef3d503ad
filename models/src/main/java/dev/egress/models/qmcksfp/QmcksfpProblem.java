package dev.egress.models.qmcksfp;

import dev.egress.instances.Audit;
import dev.egress.instances.qmcksfp.NetworkRecipe;
import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingChecker;
import dev.egress.instances.qmcksfp.ShippingImport;
import dev.egress.instances.qmcksfp.ShippingImportOptions;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Sense;
import dev.egress.models.internal.DataFiles;
import dev.egress.models.qmcksfp.internal.report.ShippingPicture;
import dev.egress.models.qmcksfp.internal.study.BranchAndPriceStudy;
import dev.egress.models.qmcksfp.internal.study.Calibration;
import dev.egress.models.qmcksfp.internal.study.MatheuristicStudy;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Importer;
import dev.egress.plugin.Method;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.study.Paper;
import java.util.List;
import java.util.Optional;

/** The plug-in for quickest multicommodity k-splittable flows. */
public final class QmcksfpProblem extends AbstractProblem<Shipping, ShippingPlan> {
    public QmcksfpProblem() {
        super(
                "qmcksfp",
                "quickest multicommodity k-splittable flow: send each commodity on at most k paths, and end soonest",
                Shipping.class,
                ShippingPlan.class);
    }

    @Override
    public Sense sense(Shipping shipping) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<Shipping, ShippingPlan>> methods() {
        return QmcksfpMethods.all();
    }

    @Override
    public Optional<String> fallbackMethod() {
        return Optional.of("bp");
    }

    @Override
    public Check check(Shipping shipping, ShippingPlan plan) {
        Audit audit = ShippingChecker.check(shipping, plan);
        return new Check(audit.objective(), audit.violations());
    }

    @Override
    public List<String> describe(Shipping shipping, ShippingPlan plan) {
        return new ShippingPicture(shipping, plan).words();
    }

    @Override
    public List<Panel> picture(Shipping shipping, ShippingPlan plan) {
        return new ShippingPicture(shipping, plan).panels();
    }

    @Override
    public List<Paper> papers() {
        return List.of(BranchAndPriceStudy.PAPER, MatheuristicStudy.PAPER);
    }

    @Override
    public Optional<Generator<Shipping>> generator() {
        return Optional.of(Generator.of(NetworkRecipe.SMALL, Calibration::generate));
    }

    @Override
    public Optional<Importer<Shipping>> importer() {
        return Optional.of(Importer.of(
                "a multicommodity file in Larsson and Yuan's format, or a TNTP network with its trips and coordinates",
                ShippingImportOptions.DEFAULTS,
                (sources, options) -> ShippingImport.read(DataFiles.all(sources), options)));
    }
}
