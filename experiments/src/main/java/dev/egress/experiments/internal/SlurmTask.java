package dev.egress.experiments.internal;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import java.io.IOException;
import java.nio.file.Path;

/** The process that Slurm starts for one element of an array. It supervises that run. */
final class SlurmTask {
    private SlurmTask() {}

    /** Takes the campaign's folder, the array's list of runs, and the place in that list. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Manifest manifest = Manifest.read(Path.of(arguments[1]));
        Cancellation cancellation = new Cancellation();
        Runtime.getRuntime().addShutdownHook(new Thread(cancellation::cancel));
        try {
            new Supervisor(new CampaignFolder(Path.of(arguments[0])), manifest, cancellation)
                    .carryOut(manifest.runs().get(Integer.parseInt(arguments[2])));
        } catch (InputException e) {
            System.err.println("egress: " + e.getMessage());
            System.exit(2);
        }
    }
}
