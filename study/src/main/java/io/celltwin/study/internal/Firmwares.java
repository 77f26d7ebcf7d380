package io.celltwin.study.internal;

import io.celltwin.datagen.internal.TestRunWindows;
import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.model.Model;

/** Firmware whose tests run on windows of the model's own test runs, simulated again. */
public final class Firmwares {
    private Firmwares() {}

    public static Firmware of(Model model, ExportOptions options) {
        return new Firmware(
                model, options, count -> TestRunWindows.of(model.origin().data(), model.extractor(), count));
    }
}
