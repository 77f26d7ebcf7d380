package io.celltwin.simulator.internal.filter;

import io.celltwin.simulator.internal.aging.Health;
import io.celltwin.simulator.internal.cell.Cell;
import io.celltwin.simulator.internal.cell.Hysteresis;
import io.celltwin.simulator.internal.engine.OperatingPoint;
import io.celltwin.simulator.internal.engine.Relaxation;
import io.celltwin.simulator.internal.engine.Samples;
import io.celltwin.support.internal.Durations;
import java.util.Arrays;

/**
 * An unscented Kalman filter (Wan and van der Merwe 2000, with alpha 1, beta 2 and kappa 0) on the twin's equations. Its
 * states are the SOC z, the RC voltages v, the resistance over that of a new cell r, and the new capacity over the present
 * one q:
 *
 * <pre>
 * z' = z + q I dt / Q      v' = decay v + r driven(I)      V = OCV(z) + r R0 I + sum of v + hysteresis
 * </pre>
 *
 * Parameters are looked up at the estimate, which leaves OCV(z) as the only part that is not linear in the states. With z
 * first in the Cholesky factor, only two sigma points move z, and the sums over all the others have a closed form. So
 * this gives what the textbook filter gives, without a matrix square root.
 */
public final class KalmanFilter {
    static final double START_SOC_SD = 0.2;
    static final double START_PAIR_SD_V = 0.003;
    static final double START_RESISTANCE_SD = 0.1;
    static final double START_CAPACITY_SD = 0.02;

    /** The estimates of resistance and capacity stay within this factor of a new cell's, whatever the data. */
    private static final double MAX_FACTOR = 10;

    /** An RC voltage, and its covariances with the other states and with the pairs up to itself. */
    private static final class Pair {
        final Relaxation relaxation = new Relaxation();
        final double[] withPairs;
        double v;
        double withZ;
        double withR;
        double withQ;
        double withVoltage;
        double decay;
        double drivenV;
        double addedVariance;

        Pair(int index) {
            withPairs = new double[index + 1];
            withPairs[index] = START_PAIR_SD_V * START_PAIR_SD_V;
        }
    }

    private final FilterNoise noise;
    private final LocalModel model;
    private final OperatingPoint point;
    private final double socPerAs;
    private final double hysteresisRate;
    private final Relaxation hysteresis = new Relaxation();
    private final Pair[] pairs;

    private double z;
    private double r = 1;
    private double q = 1;
    private double zz = START_SOC_SD * START_SOC_SD;
    private double rr = START_RESISTANCE_SD * START_RESISTANCE_SD;
    private double qq = START_CAPACITY_SD * START_CAPACITY_SD;
    private double zr;
    private double zq;
    private double rq;

    private double lastA = Double.NaN;
    private double spannedS = Double.NaN;
    private double predictedV;

    public KalmanFilter(Cell cell, double socGuess, FilterNoise noise) {
        Hysteresis cellHysteresis = cell.circuit().hysteresis();
        this.noise = noise.floored();
        model = new LocalModel(cell.circuit(), cell.capacityAh());
        point = model.point();
        socPerAs = 1 / (cell.capacityAh() * Durations.HOUR_S);
        hysteresisRate = cellHysteresis == null ? 0 : cellHysteresis.rate();
        pairs = new Pair[cell.circuit().pairs().size()];
        Arrays.setAll(pairs, Pair::new);
        z = socGuess;
    }

    /** Runs over a block's current, voltage and temperature, and fills in its estimates. */
    public void track(Samples samples) {
        double[] currentA = samples.currentA();
        double[] voltageV = samples.voltageV();
        double[] degC = samples.temperatureDegC();
        double[] socs = samples.estimatedSoc();
        double[] sohs = samples.estimatedResistanceSoh();
        for (int i = 0; i < samples.size(); i++) {
            update(samples.periodS(), currentA[i], voltageV[i], degC[i]);
            socs[i] = z;
            sohs[i] = Health.resistanceSoh(r);
        }
    }

    /** Takes a reading, some time after the last one, with a straight line of current between them. */
    public void update(double elapsedS, double currentA, double voltageV, double temperatureDegC) {
        if (model.follow(z, temperatureDegC, currentA)) {
            spannedS = Double.NaN;
        }
        if (elapsedS > 0 && !Double.isNaN(lastA)) {
            predict(elapsedS, currentA);
        }
        correct(currentA * model.r0Ohm(temperatureDegC), voltageV);
        lastA = currentA;
    }

    /** Passes over time that was not logged. The cell has relaxed and its SOC is in doubt again, but its health is not. */
    public void skipGap(double socGuess) {
        z = socGuess;
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = new Pair(i);
        }
        zz = START_SOC_SD * START_SOC_SD;
        zr = 0;
        zq = 0;
        lastA = Double.NaN;
        spannedS = Double.NaN;
    }

    private void span(double seconds) {
        spannedS = seconds;
        for (int i = 0; i < pairs.length; i++) {
            Pair pair = pairs[i];
            double tauS = model.tauS(i);
            pair.relaxation.span(seconds / tauS);
            pair.decay = pair.relaxation.decay();
            pair.addedVariance = noise.pairV() * noise.pairV() * tauS / 2 * (1 - pair.decay * pair.decay);
        }
    }

    private void predict(double seconds, double currentA) {
        if (seconds != spannedS) {
            span(seconds);
        }
        double flow = point.storedA((lastA + currentA) / 2) * seconds * socPerAs;
        if (hysteresisRate > 0) {
            hysteresis.span(hysteresisRate * Math.abs(flow));
            hysteresis.aim(point.settledHysteresisV(), point.settledHysteresisV());
            hysteresis.commit();
        }
        z += flow * q - point.leakPerS() * seconds;
        zz += flow * (2 * zq + flow * qq) + noise.soc() * noise.soc() * seconds;
        zr += flow * rq;
        zq += flow * qq;
        for (int i = 0; i < pairs.length; i++) {
            Pair pair = pairs[i];
            pair.relaxation.aim(point.settledV(i, lastA), point.settledV(i, currentA));
            double decay = pair.decay;
            double driven = pair.relaxation.drivenV();
            double withRBefore = pair.withR;
            pair.drivenV = driven;
            pair.v = decay * pair.v + driven * r;
            pair.withZ = decay * (pair.withZ + flow * pair.withQ) + driven * zr;
            pair.withR = decay * pair.withR + driven * rr;
            pair.withQ = decay * pair.withQ + driven * rq;
            for (int j = 0; j <= i; j++) {
                Pair other = pairs[j];
                pair.withPairs[j] =
                        decay * (other.decay * pair.withPairs[j] + other.drivenV * withRBefore) + driven * other.withR;
            }
            pair.withPairs[i] += pair.addedVariance;
        }
        rr += noise.resistance() * noise.resistance() * seconds;
        qq += noise.capacity() * noise.capacity() * seconds;
    }

    /** {@code ohmicV} is the drop that a new cell would show. */
    private void correct(double ohmicV, double voltageV) {
        int states = pairs.length + 3;
        double ocvV = model.lineV(z);
        double slopeV = model.lineSlopeV();
        double variance = noise.voltageV() * noise.voltageV();
        if (!model.straightAround(z, states * zz)) {
            double spread = Math.sqrt(states * zz);
            double centreV = model.ocvV(z);
            double aboveV = model.ocvV(z + spread);
            double belowV = model.ocvV(z - spread);
            double bendV = (aboveV + belowV - 2 * centreV) / (2 * states);
            ocvV = centreV + bendV;
            slopeV = (aboveV - belowV) / (2 * spread);
            variance += (states + 1) * bendV * bendV;
        }

        // Each state's covariance with the voltage.
        double zWithVoltage = slopeV * zz + ohmicV * zr;
        double rWithVoltage = slopeV * zr + ohmicV * rr;
        double qWithVoltage = slopeV * zq + ohmicV * rq;
        predictedV = ocvV + ohmicV * r + hysteresis.voltageV();
        for (int i = 0; i < pairs.length; i++) {
            Pair pair = pairs[i];
            predictedV += pair.v;
            zWithVoltage += pair.withZ;
            rWithVoltage += pair.withR;
            qWithVoltage += pair.withQ;
            pair.withVoltage = slopeV * pair.withZ + ohmicV * pair.withR + pair.withPairs[i];
            variance += pair.withVoltage;
            for (int j = 0; j < i; j++) {
                pair.withVoltage += pair.withPairs[j];
                pairs[j].withVoltage += pair.withPairs[j];
                variance += 2 * pair.withPairs[j];
            }
        }
        variance += slopeV * zWithVoltage + ohmicV * rWithVoltage;
        apply(voltageV - predictedV, 1 / variance, zWithVoltage, rWithVoltage, qWithVoltage);
    }

    private void apply(double errorV, double precision, double zWithVoltage, double rWithVoltage, double qWithVoltage) {
        for (int i = 0; i < pairs.length; i++) {
            Pair pair = pairs[i];
            double gain = pair.withVoltage * precision;
            pair.v += gain * errorV;
            pair.withZ -= gain * zWithVoltage;
            pair.withR -= gain * rWithVoltage;
            pair.withQ -= gain * qWithVoltage;
            for (int j = 0; j <= i; j++) {
                pair.withPairs[j] -= gain * pairs[j].withVoltage;
            }
        }
        double zGain = zWithVoltage * precision;
        double rGain = rWithVoltage * precision;
        double qGain = qWithVoltage * precision;
        z = clamp(z + zGain * errorV, 0, 1);
        r = clamp(r + rGain * errorV, 1 / MAX_FACTOR, MAX_FACTOR);
        q = clamp(q + qGain * errorV, 1 / MAX_FACTOR, MAX_FACTOR);
        zz -= zGain * zWithVoltage;
        zr -= zGain * rWithVoltage;
        zq -= zGain * qWithVoltage;
        rr -= rGain * rWithVoltage;
        rq -= rGain * qWithVoltage;
        qq -= qGain * qWithVoltage;
    }

    private static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }

    public double soc() {
        return z;
    }

    public double socSd() {
        return Math.sqrt(zz);
    }

    /** The resistance over that of a new cell. */
    public double resistanceFactor() {
        return r;
    }

    public double resistanceFactorSd() {
        return Math.sqrt(rr);
    }

    /** The series resistance at the estimated SOC and a temperature. */
    public double r0Ohm(double temperatureDegC) {
        return r * model.r0Ohm(temperatureDegC);
    }

    public double capacitySoh() {
        return 1 / q;
    }

    public double capacitySohSd() {
        return Math.sqrt(qq) / (q * q);
    }

    /** What the filter expected of the last reading. */
    public double predictedV() {
        return predictedV;
    }

    /** Of z, r, q and the RC voltages, in that order. */
    double[][] covariance() {
        double[][] matrix = new double[pairs.length + 3][pairs.length + 3];
        System.arraycopy(new double[] {zz}, 0, matrix[0], 0, 1);
        System.arraycopy(new double[] {zr, rr}, 0, matrix[1], 0, 2);
        System.arraycopy(new double[] {zq, rq, qq}, 0, matrix[2], 0, 3);
        for (int i = 0; i < pairs.length; i++) {
            Pair pair = pairs[i];
            System.arraycopy(new double[] {pair.withZ, pair.withR, pair.withQ}, 0, matrix[i + 3], 0, 3);
            System.arraycopy(pair.withPairs, 0, matrix[i + 3], 3, i + 1);
        }
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < row; column++) {
                matrix[column][row] = matrix[row][column];
            }
        }
        return matrix;
    }
}
