package dev.egress.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.decomposition.pricing.DecFiles;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.smps.Smps;
import dev.egress.experiments.internal.Campaign;
import dev.egress.experiments.internal.ExperimentFile;
import dev.egress.experiments.internal.Findings;
import dev.egress.modeling.Model;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Job;
import dev.egress.plugin.Problem;
import dev.egress.plugin.Problems;
import dev.egress.plugin.Setting;
import dev.egress.plugin.Verification;
import dev.egress.tests.Invocation;
import dev.egress.tests.files.Sample.Syntax;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A sample for every reader. */
final class Samples {
    private static final Map<String, String> TNTP = Map.of(
            "net.tntp", SampleTexts.NETWORK, "trips.tntp", SampleTexts.TRIPS, "node.tntp", SampleTexts.POSITIONS);
    private static final Map<String, String> STAGES = Map.of(
            "stock.cor",
            SampleTexts.CORE,
            "stock.tim",
            SampleTexts.THREE_PERIODS,
            "stock.sto",
            SampleTexts.INDEPENDENT);

    /** Made once, since some samples need a solver or a process. */
    private static final List<Sample> ALL = make();

    private Samples() {}

    static List<Sample> all() {
        return ALL;
    }

    static Sample named(String name) {
        return ALL.stream()
                .filter(sample -> sample.toString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<Sample> make() {
        try {
            return Stream.of(instances(), imports(), models(), saved())
                    .flatMap(List::stream)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Sample> instances() {
        List<Sample> samples = new ArrayList<>();
        for (Problem<?, ?> problem : Problems.all()) {
            if (problem.generator().isPresent() && problem.getClass().getName().startsWith("dev.egress.models.")) {
                samples.add(instance(
                        problem, Syntax.JSON, "small.json", Problems.generate(problem, 1, smallest(problem.name()))));
            }
        }
        samples.add(instance(Problems.named("min-cost-flow"), Syntax.NUMBERS, "flow.min", SampleTexts.DIMACS));
        samples.add(instance(Problems.named("bep"), Syntax.NUMBERS, "buses.txt", SampleTexts.BUSES));
        samples.add(instance(Problems.named("rate-scheduling"), Syntax.NUMBERS, "rates.txt", SampleTexts.RATES));
        samples.add(new Sample(
                "experiment",
                Syntax.YAML,
                "study.yaml",
                Map.of("study.yaml", SampleTexts.EXPERIMENT),
                files -> ExperimentFile.read(files.apply("study.yaml"))
                        .experiment()
                        .toString()));
        return samples;
    }

    private static List<Setting> smallest(String problem) {
        return settings(
                switch (problem) {
                    case "min-cost-flow" -> "nodes=16 degree=2";
                    case "relief" -> "centres=1 newShelters=1 areas=1 supplies=1";
                    case "quickest-flow" -> "nodes=4 arcs=8";
                    case "lossy-flow", "quickest-transshipment" -> "side=3";
                    default -> "";
                });
    }

    private static List<Setting> settings(String settings) {
        return Stream.of(settings.split(" ", -1))
                .filter(setting -> !setting.isEmpty())
                .map(Setting::parse)
                .toList();
    }

    private static <I> Sample instance(Problem<I, ?> problem, Syntax syntax, String file, String text) {
        return new Sample(
                problem.name(),
                syntax,
                file,
                Map.of(file, text),
                files -> InstanceFile.toJson(problem, problem.read(InstanceFile.read(files.apply(file)))));
    }

    private static List<Sample> imports() {
        Map<String, String> town = Map.of("roads.csv", SampleTexts.ROADS, "nodes.csv", SampleTexts.NODES);
        Map<String, String> streets = Map.of("streets.csv", SampleTexts.STREETS, "sites.csv", SampleTexts.SITES);
        Map<String, String> mapped = Map.of(
                "net.tntp", SampleTexts.NETWORK, "trips.tntp", SampleTexts.TRIPS, "points.geojson", SampleTexts.POINTS);
        Map<String, String> observed = Map.of(
                "relief.json",
                Problems.generate(Problems.named("relief"), 1, smallest("relief")),
                "seen.csv",
                SampleTexts.DEMANDS);
        List<Sample> samples = new ArrayList<>(List.of(
                imported("zepp", "", Syntax.TABLE, "roads.csv", town),
                imported("zepp", "", Syntax.TABLE, "nodes.csv", town),
                imported("endpptc", "", Syntax.TABLE, "streets.csv", streets),
                imported("endpptc", "", Syntax.TABLE, "sites.csv", streets),
                imported("relief", "", Syntax.TABLE, "seen.csv", observed),
                imported("zepp", "safe=2", Syntax.TNTP, "node.tntp", TNTP),
                imported("zepp", "safe=2", Syntax.JSON, "points.geojson", mapped),
                imported("qmcksfp", "", Syntax.NUMBERS, "goods.txt", Map.of("goods.txt", SampleTexts.COMMODITIES))));
        for (String file : List.of("net.tntp", "trips.tntp")) {
            samples.add(imported("zepp", "safe=2", Syntax.TNTP, file, TNTP));
            samples.add(imported("endpptc", "shelters=2", Syntax.TNTP, file, TNTP));
            samples.add(imported("qmcksfp", "", Syntax.TNTP, file, TNTP));
            for (String flow : List.of("quickest-flow", "earliest-arrival", "quickest-transshipment")) {
                samples.add(imported(flow, "sources=1 sinks=2", Syntax.TNTP, file, TNTP));
            }
        }
        Problem<?, ?> hurricane = Problems.named("hurricane");
        for (String file : new TreeSet<>(SampleTexts.STORM.keySet())) {
            Syntax syntax = file.endsWith(".json") ? Syntax.JSON : file.contains("/c_") ? Syntax.MATRIX : Syntax.TABLE;
            samples.add(new Sample(
                    "hurricane",
                    syntax,
                    file,
                    SampleTexts.STORM,
                    files -> Problems.importFiles(hurricane, List.of(files.apply("Gale/Coast")), List.of())));
        }
        return samples;
    }

    private static Sample imported(
            String name, String options, Syntax syntax, String varied, Map<String, String> texts) {
        Problem<?, ?> problem = Problems.named(name);
        return new Sample(
                name,
                syntax,
                varied,
                texts,
                files -> Problems.importFiles(
                        problem, texts.keySet().stream().sorted().map(files).toList(), settings(options)));
    }

    private static List<Sample> models() {
        Map<String, String> twoStages = with(STAGES, "stock.tim", SampleTexts.TWO_PERIODS);
        Map<String, String> blocked = Map.of("mix.lp", SampleTexts.LP, "mix.dec", SampleTexts.BLOCKS);
        List<Sample> samples = new ArrayList<>(List.of(
                model("milp", "mix.mps", "mix.mps", Map.of("mix.mps", SampleTexts.MPS)),
                model("milp", "mix.lp", "mix.lp", blocked),
                model("milp", "curved.mps", "curved.mps", Map.of("curved.mps", SampleTexts.QUADRATIC_MPS)),
                model("milp", "curved.lp", "curved.lp", Map.of("curved.lp", SampleTexts.QUADRATIC_LP)),
                model("scenario-tree", "stock.cor", "stock.sto", with(STAGES, "stock.sto", SampleTexts.SCENARIOS)),
                new Sample(
                        "milp",
                        Syntax.KEYWORDS,
                        "mix.dec",
                        blocked,
                        files -> blocks(Problems.named("milp"), files.apply("mix.lp")))));
        for (String file : new TreeSet<>(STAGES.keySet())) {
            samples.add(model("two-stage", "stock.cor", file, twoStages));
            samples.add(model("three-stage", "stock.cor", file, STAGES));
        }
        return samples;
    }

    private static Sample model(String name, String opened, String varied, Map<String, String> texts) {
        return new Sample(name, Syntax.KEYWORDS, varied, texts, files -> {
            StringWriter text = new StringWriter();
            ModelFiles.write(
                    Job.open(files.apply(opened), null, null, List.of()).formulation(), ModelFormat.MPS, text);
            return text.toString();
        });
    }

    private static <I> String blocks(Problem<I, ?> milp, Path file) {
        Model model = ModelFiles.read(file);
        DecFiles.addBlocks(
                model, milp.companions(milp.read(InstanceFile.read(file))).get(0));
        return model.blocks().toString();
    }

    /** The files that Egress writes itself. */
    private static List<Sample> saved() throws IOException {
        Path folder = Files.createTempDirectory("egress-samples");
        try {
            for (Map.Entry<String, String> file :
                    with(STAGES, "flow.min", SampleTexts.DIMACS).entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
            List<Sample> samples = new ArrayList<>(campaign(folder));
            samples.add(policy(folder));
            samples.add(result(
                    "milp", "plain.lp", "Minimize\n x + Süd\nSubject To\n x + Süd >= 4\nEnd\n", SampleTexts.RESULT));
            samples.add(result(
                    "min-cost-flow",
                    "flow.min",
                    SampleTexts.DIMACS,
                    "{\"objective\": 160,\n\"plan\": {\"flows\": [30, 30, 10]}}\n"));
            return samples;
        } finally {
            try (Stream<Path> made = Files.walk(folder)) {
                for (Path file : made.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    static Sample result(String problem, String instanceFile, String instance, String result) {
        return new Sample(
                problem,
                Syntax.JSON,
                "result.json",
                Map.of(instanceFile, instance, "result.json", result),
                files -> Verification.of(files.apply(instanceFile), files.apply("result.json"), null)
                        .check()
                        .toString());
    }

    private static Sample policy(Path folder) throws IOException {
        Path core = folder.resolve("stock.cor");
        Path trained = folder.resolve("cuts.policy");
        run("solve", core.toString(), "--method", "sddp", "--set", "policy=" + trained);
        var program = Smps.read(core, folder.resolve("stock.tim"), folder.resolve("stock.sto"))
                .inStages()
                .program();
        return new Sample(
                "sddp", Syntax.KEYWORDS, "cuts.policy", Map.of("cuts.policy", Files.readString(trained)), files -> {
                    Path copy = files.apply("copy.policy");
                    Policy.load(program, files.apply("cuts.policy")).save(copy);
                    return Files.readString(copy);
                });
    }

    private static List<Sample> campaign(Path folder) throws IOException {
        Path kept = folder.resolve("campaign");
        run("compare", folder.resolve("flow.min").toString(), "--methods", "simplex", "--out", kept.toString());
        String row;
        try (Stream<Path> rows = Files.list(kept.resolve("runs"))) {
            row = "runs/" + rows.findFirst().orElseThrow().getFileName();
        }
        // The class path would be most of the file, and differs between machines.
        String manifest = Files.readString(kept.resolve("manifest.json"))
                .replaceFirst("(\"classPath\":\\[)[^]]*", "$1\"egress.jar\"");
        Map<String, String> texts = Map.of("manifest.json", manifest, row, Files.readString(kept.resolve(row)));
        Sample.Reader reader = files -> {
            try (Campaign campaign = Campaign.open(files.apply(""))) {
                Findings findings = campaign.findings();
                return findings.summaries() + " " + findings.runs() + findings.trials() + findings.contradictions();
            }
        };
        return List.of(
                new Sample("campaign", Syntax.STORED_JSON, "manifest.json", texts, reader),
                new Sample("campaign", Syntax.STORED_JSON, row, texts, reader));
    }

    private static void run(String... arguments) {
        Invocation run = Invocation.of(arguments);
        assertThat(run.exitCode()).as(run.err()).isZero();
    }

    private static Map<String, String> with(Map<String, String> texts, String file, String text) {
        Map<String, String> changed = new HashMap<>(texts);
        changed.put(file, text);
        return changed;
    }
}
