package io.celltwin.simulator.internal.engine;

/** The course of one stride in closed form, from which any number of samples can be read. It is reused. */
final class StrideShape {
    /** A transient this small is below the rounding of any instrument or file. */
    private static final double SETTLED_V = 1e-10;

    /** A polynomial of up to second degree in the time since the stride began. */
    static final class Course {
        private double start;
        private double slope;
        private double bend;

        void line(double from, double to, double lengthS) {
            start = from;
            slope = from == to ? 0 : (to - from) / lengthS;
            bend = 0;
        }

        void parabola(double from, double startSlope, double to, double lengthS) {
            start = from;
            slope = startSlope;
            bend = (to - from - startSlope * lengthS) / (lengthS * lengthS);
        }

        double at(double timeS) {
            return start + timeS * (slope + timeS * bend);
        }
    }

    private final Course currentA = new Course();
    private final Course voltageV = new Course();
    private final Course soc = new Course();
    private final Course temperatureDegC = new Course();
    private final Course ambientDegC = new Course();
    private final double periodS;
    private final double[] transientV;
    private final double[] ratePerS;
    private final double[] decayPerSample;

    StrideShape(int transients, double periodS) {
        this.periodS = periodS;
        transientV = new double[transients];
        ratePerS = new double[transients];
        decayPerSample = new double[transients];
    }

    Course currentA() {
        return currentA;
    }

    /** Without its transients. */
    Course voltageV() {
        return voltageV;
    }

    Course soc() {
        return soc;
    }

    Course temperatureDegC() {
        return temperatureDegC;
    }

    Course ambientDegC() {
        return ambientDegC;
    }

    void setTransient(int index, double startV, double rate) {
        transientV[index] = startV;
        if (Math.abs(rate - ratePerS[index]) > 1e-12 * rate) {
            ratePerS[index] = rate;
            decayPerSample[index] = Math.exp(-rate * periodS);
        }
    }

    /** Writes the samples from index {@code from} up to {@code to}. The first lies {@code firstS} into the stride. */
    void write(Samples samples, int from, int to, double firstS) {
        double[] currents = samples.currentA();
        double[] voltages = samples.voltageV();
        double[] temperatures = samples.temperatureDegC();
        double[] ambients = samples.ambientDegC();
        double[] socs = samples.soc();
        double timeS = firstS;
        for (int i = from; i < to; i++) {
            currents[i] = currentA.start + timeS * currentA.slope;
            voltages[i] = voltageV.start + timeS * voltageV.slope;
            ambients[i] = ambientDegC.start + timeS * ambientDegC.slope;
            temperatures[i] = temperatureDegC.at(timeS);
            socs[i] = soc.at(timeS);
            timeS += periodS;
        }
        for (int pair = 0; pair < transientV.length; pair++) {
            if (Math.abs(transientV[pair]) > SETTLED_V) {
                addTransient(pair, voltages, from, to, firstS);
            }
        }
    }

    private void addTransient(int pair, double[] voltages, int from, int to, double firstS) {
        double decay = decayPerSample[pair];
        double leftV = firstS == 0 ? transientV[pair] : transientV[pair] * Math.exp(-ratePerS[pair] * firstS);
        for (int i = from; i < to && Math.abs(leftV) > SETTLED_V; i++) {
            voltages[i] += leftV;
            leftV *= decay;
        }
    }
}
