import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.LoadFiles;
import io.celltwin.profiles.internal.Profile;
import io.celltwin.profiles.internal.Profiles;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.simulator.internal.engine.RunConditions;
import io.celltwin.simulator.internal.engine.Simulator;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * Times celltwin as peers.py times the others: without aging, with the voltage and the temperature of every second kept in
 * memory. Arguments: the cell file, the profile file, the starting SOC, the ambient and the number of samples. Prints the
 * processor seconds of start-up and of the first solve, Java's compiler included, and the median of the later ones.
 */
public final class Solve {
    private static final int SOLVES = 200;

    private Solve() {}

    public static void main(String[] args) {
        Cell cell = CellFile.read(Path.of(args[0])).withAging(null);
        Profile profile = Profiles.once(Yaml.read(Path.of(args[1])), new LoadFiles(Node::path));
        RunConditions conditions =
                new RunConditions(Double.parseDouble(args[2]), 1, Ambient.constant(Double.parseDouble(args[3])), 1, 1);
        int samples = Integer.parseInt(args[4]);
        double startUpS = processS();
        solve(cell, profile, conditions, samples);
        double firstS = processS() - startUpS;
        ThreadMXBean thread = ManagementFactory.getThreadMXBean();
        double[] laterS = new double[SOLVES];
        for (int i = 0; i < SOLVES; i++) {
            long startNs = thread.getCurrentThreadCpuTime();
            solve(cell, profile, conditions, samples);
            laterS[i] = (thread.getCurrentThreadCpuTime() - startNs) / 1e9;
        }
        Arrays.sort(laterS);
        System.out.printf(Locale.ROOT, "%f %f %f%n", startUpS, firstS, laterS[SOLVES / 2]);
    }

    private static double processS() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    private static void solve(Cell cell, Profile profile, RunConditions conditions, int samples) {
        double[] voltageV = new double[samples];
        double[] degC = new double[samples];
        Simulator.run(cell, profile, conditions, Until.passes(1), block -> {
            System.arraycopy(block.voltageV(), 0, voltageV, (int) block.first(), block.size());
            System.arraycopy(block.temperatureDegC(), 0, degC, (int) block.first(), block.size());
        });
    }
}
