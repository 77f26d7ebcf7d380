package io.celltwin.simulator.internal.engine;

/**
 * A block of consecutive samples. Sample k of a run is the instant k periods after its start; where the load changes at
 * that very instant, it shows the new load. The block is reused, so a sink copies what it keeps, and may change the rest.
 */
public final class Samples {
    /** A time within this many periods of a sample's is that sample's, whatever the rounding. */
    public static final double SAME_TIME = 1e-6;

    final LazyColumn ambientDegC;
    final LazyColumn soc;
    final LazyColumn capacitySoh;
    final LazyColumn resistanceSoh;

    private final double periodS;
    private final double[] currentA;
    private final double[] voltageV;
    private final double[] temperatureDegC;
    private final double[] estimatedSoc;
    private final double[] estimatedResistanceSoh;
    private long first;
    private int size;

    Samples(int capacity, double periodS) {
        this.periodS = periodS;
        currentA = new double[capacity];
        voltageV = new double[capacity];
        temperatureDegC = new double[capacity];
        ambientDegC = new LazyColumn(capacity);
        soc = new LazyColumn(capacity);
        capacitySoh = new LazyColumn(capacity);
        resistanceSoh = new LazyColumn(capacity);
        estimatedSoc = new double[capacity];
        estimatedResistanceSoh = new double[capacity];
    }

    /** How many entries of each array are samples. */
    public int size() {
        return size;
    }

    /** The length of the arrays, which is the same for all the blocks of a run. */
    public int capacity() {
        return currentA.length;
    }

    /** The number within the run of the block's first sample. */
    public long first() {
        return first;
    }

    public double periodS() {
        return periodS;
    }

    public double timeS(int index) {
        return (first + index) * periodS;
    }

    public double[] currentA() {
        return currentA;
    }

    public double[] voltageV() {
        return voltageV;
    }

    /** The surface temperature. */
    public double[] temperatureDegC() {
        return temperatureDegC;
    }

    public double[] ambientDegC() {
        return ambientDegC.values();
    }

    public double[] soc() {
        return soc.values();
    }

    public double[] capacitySoh() {
        return capacitySoh.values();
    }

    public double[] resistanceSoh() {
        return resistanceSoh.values();
    }

    /** The filter's estimate, which is unset until it has tracked the block. */
    public double[] estimatedSoc() {
        return estimatedSoc;
    }

    /** The filter's estimate, which is unset until it has tracked the block. */
    public double[] estimatedResistanceSoh() {
        return estimatedResistanceSoh;
    }

    void grow(int count) {
        size += count;
    }

    void startNextBlock() {
        first += size;
        size = 0;
        ambientDegC.clear();
        soc.clear();
        capacitySoh.clear();
        resistanceSoh.clear();
    }
}
