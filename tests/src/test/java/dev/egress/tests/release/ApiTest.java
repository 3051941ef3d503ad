package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** What holds for everything that a release promises. */
class ApiTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.egress");

    private static boolean isPromised(JavaClass type) {
        return !(type.getPackageName() + ".").contains(".internal.")
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ApiTest::isPromised).orElse(true);
    }

    private static Stream<JavaClass> typesShownBy(JavaClass type) {
        Stream<JavaClass> ofMembers = type.getMembers().stream()
                .filter(member -> !Collections.disjoint(
                        member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());
        return Stream.of(ofMembers, type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
                .flatMap(Function.identity());
    }

    @Test
    void noSignatureShowsAHiddenTypeOrOneOfABackend() {
        List<JavaClass> promised = CLASSES.stream().filter(ApiTest::isPromised).toList();
        assertThat(promised).hasSizeGreaterThan(100);
        assertThat(promised.stream()
                        .flatMap(type -> typesShownBy(type)
                                .filter(shown -> shown.getName().startsWith("dev.egress.")
                                        ? !isPromised(shown)
                                        : shown.getName()
                                                .matches("(com\\.sun\\.jna|com\\.google|com\\.fasterxml|picocli)\\..*"))
                                .map(shown -> type.getName() + " shows " + shown.getName())))
                .isEmpty();
    }

    @Test
    void everyPublicTypeHasJavadoc() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> undocumented = new ArrayList<>();
        try (var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            var task = (JavacTask)
                    compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources()));
            DocTrees trees = DocTrees.instance(task);
            for (CompilationUnitTree unit : task.parse()) {
                for (Tree type : unit.getTypeDecls()) {
                    collect(
                            new TreePath(new TreePath(unit), type),
                            false,
                            unit.getPackageName().toString(),
                            trees,
                            undocumented);
                }
            }
        }
        assertThat(undocumented).isEmpty();
    }

    private static void collect(
            TreePath path, boolean inInterface, String owner, DocTrees trees, List<String> undocumented) {
        if (path.getLeaf() instanceof ClassTree type
                && (inInterface || type.getModifiers().getFlags().contains(Modifier.PUBLIC))) {
            String name = owner + "." + type.getSimpleName();
            if (trees.getDocComment(path) == null) {
                undocumented.add(name);
            }
            type.getMembers()
                    .forEach(member -> collect(
                            new TreePath(path, member),
                            type.getKind() == Tree.Kind.INTERFACE,
                            name,
                            trees,
                            undocumented));
        }
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            for (Path root : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(root)) {
                    files.filter(file -> file.toString().endsWith(".java")
                                    && !root.relativize(file).toString().contains("internal"))
                            .forEach(sources::add);
                }
            }
        }
        assertThat(sources).isNotEmpty();
        return sources;
    }
}
