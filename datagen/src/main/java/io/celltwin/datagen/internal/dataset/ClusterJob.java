package io.celltwin.datagen.internal.dataset;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Product;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** All that another machine must be told of a dataset under way. The rest is in the folder that they share. */
public record ClusterJob(String folder, String fingerprint) implements Serializable {
    /** Kept from task to task, because laying out a large design takes longer than a run. */
    private static @Nullable DatasetSpec latest;

    /** Simulates a run and writes its part. Doing a run twice, even at the same time, does no harm. */
    public void write(int run) {
        DatasetLayout layout = new DatasetLayout(Path.of(folder));
        RunWriter writer = new RunWriter(spec(layout, fingerprint), layout);
        if (!writer.isDone(run)) {
            writer.write(run, ticks -> {});
        }
    }

    private static synchronized DatasetSpec spec(DatasetLayout layout, String fingerprint) {
        if (!Files.exists(layout.job())) {
            throw new InputException(
                    layout.folder().toString(),
                    "a worker cannot see this folder",
                    "Give --out a folder that every machine mounts at the same path.");
        }
        if (latest == null || !latest.fingerprint().equals(fingerprint)) {
            Manifest job = Manifest.read(layout.job());
            DatasetSpec spec = DatasetSpec.ofRecipe(job.json(), layout.job().toString());
            if (!spec.fingerprint().equals(fingerprint) || !job.productVersion().equals(Product.VERSION)) {
                throw new InputException(
                        layout.folder().toString(),
                        "a worker finds another job here",
                        "Use one release of celltwin, and one job a folder.");
            }
            latest = spec;
        }
        return latest;
    }
}
