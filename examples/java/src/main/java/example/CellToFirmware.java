package example;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Estimation;
import io.celltwin.study.Export;
import io.celltwin.study.Fit;
import io.celltwin.study.Prediction;
import io.celltwin.study.Simulation;
import io.celltwin.study.Study;
import io.celltwin.support.Progress;
import java.nio.file.Path;

/** Fits a twin, simulates a life, trains a model that follows its SOH, and exports that model as C. */
public final class CellToFirmware {
    private CellToFirmware() {}

    public static void main(String[] args) {
        Path out = Path.of("out");
        Celltwin celltwin = new Celltwin().withProgress(new Progress() {
            @Override
            public void warn(String message) {
                System.err.println("warning: " + message);
            }
        });

        // A simulated pulse test stands in for your cycler's file.
        Path pulses = out.resolve("pulses.csv");
        celltwin.simulate("lg-m50", "Rest for 30 min", "Discharge at 1C for 6 min or until 2.6 V")
                .repeat(10)
                .periodS(5)
                .run(pulses);

        // A pulse test says nothing of aging, so the base supplies that.
        Fit.Result twin = celltwin.fit(pulses).base("lg-m50").withPlots().run(out.resolve("cell.yaml"));
        System.out.printf(
                "Fitted %.2f Ah to %.1f mV%n",
                twin.capacityAh(), 1000 * twin.errors().get("voltage_rmse_V"));

        Estimation.Result filtered =
                celltwin.estimate(twin.cell().toString(), pulses).soc(0.7).run(null);
        System.out.printf("From a wrong first guess, the filter ends at SOC %.3f%n", filtered.soc());

        Path life = out.resolve("life.parquet");
        Simulation.Result end = celltwin.simulate(
                        twin.cell(), "Discharge at 1 A until 2.6 V", "Charge at 1 A until 4.1 V")
                .repeat(25)
                .ambientDegC(30)
                .periodS(30)
                .run(life);

        Study.Result best = celltwin.study(Path.of("study.yaml"))
                .cell(twin.cell())
                .overwrite()
                .explore(out);
        System.out.printf(
                "Chose %s, which drifts %.2f points%n",
                best.family(), best.test().get("drift_points"));

        Prediction.Result followed =
                celltwin.predict(best.model(), life).integer().run(out.resolve("soh.csv"));
        System.out.printf("SOH after 25 cycles: %.4f, estimated %.4f%n", end.capacitySoh(), followed.lastEstimate());

        Export.Result c =
                celltwin.export(best.model(), "cortex-m4").prefix("soh").run(out.resolve("firmware"));
        System.out.printf(
                "Wrote %d files, for about %d B of flash%n",
                c.files().size(), c.cost().flashBytes());
    }
}
