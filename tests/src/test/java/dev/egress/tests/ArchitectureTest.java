package dev.egress.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.egress");

    @ParameterizedTest
    @CsvSource({
        "limits,",
        "modeling,",
        "solvers, modeling",
        "networks,",
        "instances, networks",
        "plugin, modeling",
        "decomposition, modeling",
        "models, plugin decomposition modeling networks instances",
        "experiments, plugin modeling",
        "cli, experiments plugin modeling",
        "conformance, modeling"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String uses) {
        String[] allowed = Stream.of((module + " limits" + (uses == null ? "" : " " + uses)).split(" ", -1))
                .map(name -> "dev.egress." + name + "..")
                .toArray(String[]::new);
        DescribedPredicate<JavaClass> outside = JavaClass.Predicates.resideOutsideOfPackage("dev.egress..");
        classes()
                .that()
                .resideInAPackage("dev.egress." + module + "..")
                .should()
                .onlyDependOnClassesThat(outside.or(JavaClass.Predicates.resideInAnyPackage(allowed)))
                .check(CLASSES);
    }

    @Test
    void checkersUseGraphTypesButNoAlgorithms() {
        noClasses()
                .that()
                .resideInAPackage("dev.egress.instances..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.egress.networks.*..")
                .check(CLASSES);
    }

    @Test
    void theCheckerOfModelsKnowsNothingOfPrograms() {
        noClasses()
                .that()
                .haveSimpleName("Violations")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..modeling.backend..", "..internal.solving..", "..internal.reformulation..")
                .check(CLASSES);
    }

    @Test
    void theCheckerOfCertificatesKnowsNoProverAndNoSolver() {
        noClasses()
                .that()
                .resideInAPackage("..internal.vipr..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..modeling.backend..", "..internal.proof..", "..internal.solving..", "..internal.guard..")
                .check(CLASSES);
    }

    @Test
    void onlySolversTouchNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.egress.solvers..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.sun.jna..", "com.google.ortools..")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"modeling", "solvers", "decomposition"})
    void internalPackagesStayInTheirModule(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.egress." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.egress." + module + ".internal..")
                .check(CLASSES);
    }

    /** Whatever package of a problem is not one of the four that all have is a method of ours. */
    private static DescribedPredicate<JavaClass> inOurMethod() {
        return JavaClass.Predicates.resideInAPackage("dev.egress.models.*.internal..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(
                        "..internal.core", "..internal.paper", "..internal.report", "..internal.study"));
    }

    @ParameterizedTest
    @CsvSource({"core, paper report study", "paper, report study", "report, paper study"})
    void aPartOfAProblemUsesNeitherOurMethodNorWhatIsAboveIt(String part, String above) {
        String[] packages = Stream.of(above.split(" ", -1))
                .map(name -> "dev.egress.models.*.internal." + name)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("dev.egress.models.*.internal." + part)
                .should()
                .dependOnClassesThat(inOurMethod().or(JavaClass.Predicates.resideInAnyPackage(packages)))
                .check(CLASSES);
    }

    @Test
    void reportsAndPicturesUseNoSolver() {
        noClasses()
                .that()
                .resideInAPackage("dev.egress.models.*.internal.report")
                .or()
                .haveSimpleNameEndingWith("Picture")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.belongToAnyOf(Solver.class, Solvers.class, Model.class)
                        .or(JavaClass.Predicates.resideInAPackage("dev.egress.decomposition.benders")))
                .check(CLASSES);
    }

    @Test
    void noProblemReachesIntoAnothersInternals() {
        Function<JavaClass, String> problemOf =
                type -> type.getPackageName().replaceFirst("^dev\\.egress\\.models\\.(\\w+).*", "$1");
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass()
                                .getPackageName()
                                .matches("dev\\.egress\\.models\\.\\w+\\.internal.*"))
                        .filter(use ->
                                !problemOf.apply(use.getOriginClass()).equals(problemOf.apply(use.getTargetClass()))))
                .isEmpty();
    }

    @Test
    void noProblemNamesItsSolver() {
        noClasses()
                .that()
                .resideInAPackage("dev.egress.models..")
                .should()
                .callMethod(Solvers.class, "named", String.class)
                .check(CLASSES);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackage)
                        .distinct()
                        .filter(found -> !found.isAnnotatedWith(NullMarked.class)))
                .isEmpty();
    }
}
