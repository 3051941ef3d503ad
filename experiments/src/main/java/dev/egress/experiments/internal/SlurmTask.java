package dev.egress.experiments.internal;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The process that Slurm starts for one element of an array. It supervises that element's runs, one after the other. */
final class SlurmTask {
    private SlurmTask() {}

    /** Takes the campaign's folder, the array's list of runs, the element's number, and perhaps the runs in each element. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Manifest manifest = Manifest.read(Path.of(arguments[1])).get(0);
        Cancellation cancellation = new Cancellation();
        Runtime.getRuntime().addShutdownHook(new Thread(cancellation::cancel));
        try {
            Supervisor supervisor = new Supervisor(new CampaignFolder(Path.of(arguments[0])), manifest, cancellation);
            int runsPerTask = arguments.length > 3 ? Integer.parseInt(arguments[3]) : 1;
            for (Run run : share(manifest.runs(), Integer.parseInt(arguments[2]), runsPerTask)) {
                if (!cancellation.isCancelled()) {
                    supervisor.carryOut(run);
                }
            }
        } catch (InputException e) {
            System.err.println("egress: " + e.getMessage());
            System.exit(2);
        }
    }

    static List<Run> share(List<Run> ofArray, int element, int runsPerTask) {
        return ofArray.stream()
                .skip((long) element * runsPerTask)
                .limit(runsPerTask)
                .toList();
    }
}
