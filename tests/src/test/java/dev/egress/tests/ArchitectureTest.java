package dev.egress.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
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

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackage)
                        .distinct()
                        .filter(found -> !found.isAnnotatedWith(NullMarked.class)))
                .isEmpty();
    }
}
