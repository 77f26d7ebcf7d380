package io.celltwin.traces.internal.series;

/** One row in the product's units and sign. The stages of repair fill it in as it passes. What is unknown is NaN. */
public final class Sample {
    final RawRow raw;
    double timeS;
    double currentA;
    double voltageV;
    double temperatureDegC;
    double ambientDegC;
    double unixS;
    double counterAh = Double.NaN;
    boolean followsGap;

    Sample(RawRow raw) {
        this.raw = raw;
    }

    Sample copy() {
        Sample copy = new Sample(raw);
        copy.timeS = timeS;
        copy.currentA = currentA;
        copy.voltageV = voltageV;
        copy.temperatureDegC = temperatureDegC;
        copy.ambientDegC = ambientDegC;
        copy.unixS = unixS;
        copy.counterAh = counterAh;
        return copy;
    }

    public double timeS() {
        return timeS;
    }

    public double currentA() {
        return currentA;
    }

    public double voltageV() {
        return voltageV;
    }

    public double temperatureDegC() {
        return temperatureDegC;
    }

    public double ambientDegC() {
        return ambientDegC;
    }

    /** The time in UTC, known only if the file names its zone or counts from 1970. */
    public double unixS() {
        return unixS;
    }

    /** The file's own net charge since the first row. */
    public double counterAh() {
        return counterAh;
    }

    /** A further column, as the file has it. */
    public double auxiliary(int column) {
        return raw.auxiliary()[column];
    }

    public double cycle() {
        return raw.cycle();
    }

    /** Any number that changes when the step does. */
    public double step() {
        return raw.step();
    }

    /** Whether the time since the row before was not logged. */
    public boolean followsGap() {
        return followsGap;
    }
}
