package io.celltwin.simulator.internal.filter;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Hysteresis;
import io.celltwin.simulator.internal.engine.OperatingPoint;
import io.celltwin.simulator.internal.engine.Relaxation;
import io.celltwin.support.internal.Durations;
import org.jspecify.annotations.Nullable;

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
 * this gives what the textbook filter gives, without a matrix square root. Its one addition is {@link #leapVariance}.
 */
public final class KalmanFilter {
    static final double START_SOC_SD = 0.2;
    static final double START_PAIR_SD_V = 0.003;
    static final double START_RESISTANCE_SD = 0.1;
    static final double START_CAPACITY_SD = 0.02;

    /** The estimates of resistance and capacity stay within this factor of a new cell's, whatever the data. */
    private static final double MAX_FACTOR = 10;

    /** A correction of SOC beyond this is checked against the open-circuit voltage where it lands. */
    private static final double LEAP_SOC = 0.02;

    /**
     * An RC voltage and its covariances. Pairs and couples are linked lists because the JIT gives a loop over an array a
     * prologue and an epilogue, which for two elements cost more than the arithmetic.
     */
    private static final class Pair {
        final int index;
        final @Nullable Pair next;
        final Relaxation relaxation = new Relaxation();
        double v;
        double withSelf;
        double withZ;
        double withR;
        double withQ;
        double withVoltage;

        // Of the present step.
        double decay;
        double drivenV;
        double decayedWithR;
        double addedVariance;

        Pair(int index, double sdV, @Nullable Pair next) {
            withSelf = sdV * sdV;
            this.index = index;
            this.next = next;
        }
    }

    /** The covariance of two different RC voltages. */
    private static final class Couple {
        final Pair one;
        final Pair other;
        final @Nullable Couple next;
        double covariance;

        Couple(Pair one, Pair other, @Nullable Couple next) {
            this.one = one;
            this.other = other;
            this.next = next;
        }
    }

    private final FilterNoise noise;
    private final LocalModel model;
    private final OperatingPoint point;
    private final double socPerAs;
    private final double hysteresisRate;
    private final Relaxation hysteresis = new Relaxation();
    private final int pairCount;
    private final double startPairSdV;
    private @Nullable Pair pairs;
    private @Nullable Couple couples;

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
        pairCount = cell.circuit().pairs().size();
        startPairSdV = START_PAIR_SD_V * FilterNoise.cellsInSeries(cell);
        z = socGuess;
        relaxPairs();
    }

    private void relaxPairs() {
        pairs = null;
        couples = null;
        for (int index = 0; index < pairCount; index++) {
            Pair pair = new Pair(index, startPairSdV, pairs);
            for (Pair other = pairs; other != null; other = other.next) {
                couples = new Couple(pair, other, couples);
            }
            pairs = pair;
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
        relaxPairs();
        zz = START_SOC_SD * START_SOC_SD;
        zr = 0;
        zq = 0;
        lastA = Double.NaN;
        spannedS = Double.NaN;
    }

    private void span(double seconds) {
        spannedS = seconds;
        for (Pair pair = pairs; pair != null; pair = pair.next) {
            double tauS = model.tauS(pair.index);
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
        for (Pair pair = pairs; pair != null; pair = pair.next) {
            pair.relaxation.aim(point.settledV(pair.index, lastA), point.settledV(pair.index, currentA));
            double decay = pair.decay;
            double driven = pair.relaxation.drivenV();
            pair.drivenV = driven;
            pair.v = decay * pair.v + driven * r;
            pair.withZ = decay * (pair.withZ + flow * pair.withQ) + driven * zr;
            pair.withQ = decay * pair.withQ + driven * rq;
            pair.decayedWithR = decay * pair.withR;
            pair.withR = pair.decayedWithR + driven * rr;
            pair.withSelf =
                    decay * decay * pair.withSelf + pair.addedVariance + driven * (pair.decayedWithR + pair.withR);
        }
        for (Couple couple = couples; couple != null; couple = couple.next) {
            Pair one = couple.one;
            Pair other = couple.other;
            couple.covariance = one.decay * other.decay * couple.covariance
                    + other.drivenV * one.decayedWithR
                    + one.drivenV * other.withR;
        }
        rr += noise.resistance() * noise.resistance() * seconds;
        qq += noise.capacity() * noise.capacity() * seconds;
    }

    /** {@code ohmicV} is the drop that a new cell would show. */
    private void correct(double ohmicV, double voltageV) {
        double states = pairCount + 3;
        double ocvV = model.lineV(z);
        double slopeV = model.lineSlopeV();
        double readingVariance = noise.voltageV() * noise.voltageV();
        if (!model.straightAround(z, states * zz)) {
            double spread = Math.sqrt(states * zz);
            double centreV = model.ocvV(z);
            double aboveV = model.ocvV(z + spread);
            double belowV = model.ocvV(z - spread);
            double bendV = (aboveV + belowV - 2 * centreV) / (2 * states);
            ocvV = centreV + bendV;
            slopeV = (aboveV - belowV) / (2 * spread);
            readingVariance += (states + 1) * bendV * bendV;
        }

        // Each state's covariance with the voltage.
        double zWithVoltage = slopeV * zz + ohmicV * zr;
        double rWithVoltage = slopeV * zr + ohmicV * rr;
        double qWithVoltage = slopeV * zq + ohmicV * rq;
        double variance = readingVariance;
        double expectedV = ocvV + ohmicV * r + hysteresis.voltageV();
        for (Pair pair = pairs; pair != null; pair = pair.next) {
            expectedV += pair.v;
            zWithVoltage += pair.withZ;
            rWithVoltage += pair.withR;
            qWithVoltage += pair.withQ;
            pair.withVoltage = slopeV * pair.withZ + ohmicV * pair.withR + pair.withSelf;
            variance += pair.withVoltage;
        }
        for (Couple couple = couples; couple != null; couple = couple.next) {
            couple.one.withVoltage += couple.covariance;
            couple.other.withVoltage += couple.covariance;
            variance += 2 * couple.covariance;
        }
        variance += slopeV * zWithVoltage + ohmicV * rWithVoltage;
        predictedV = expectedV;
        double errorV = voltageV - expectedV;
        if (Math.abs(zWithVoltage * errorV) > LEAP_SOC * variance) {
            variance += leapVariance(z + zWithVoltage * errorV / variance, ocvV, slopeV, readingVariance);
        }
        apply(errorV, 1 / variance, zWithVoltage, rWithVoltage, qWithVoltage);
    }

    /**
     * From a guess at the steep end of the curve, the sigma points' straight line can land far from the truth, and leave
     * the filter sure of it for hours. Where the curve misses that line by over three deviations, the miss counts as noise.
     */
    private double leapVariance(double landingSoc, double ocvV, double slopeV, double readingVariance) {
        double soc = clamp(landingSoc, 0, 1);
        double missV = model.ocvV(soc) - ocvV - slopeV * (soc - z);
        return missV * missV > 9 * readingVariance ? missV * missV : 0;
    }

    private void apply(double errorV, double precision, double zWithVoltage, double rWithVoltage, double qWithVoltage) {
        for (Pair pair = pairs; pair != null; pair = pair.next) {
            double gain = pair.withVoltage * precision;
            pair.v += gain * errorV;
            pair.withZ -= gain * zWithVoltage;
            pair.withR -= gain * rWithVoltage;
            pair.withQ -= gain * qWithVoltage;
            pair.withSelf -= gain * pair.withVoltage;
        }
        for (Couple couple = couples; couple != null; couple = couple.next) {
            couple.covariance -= couple.one.withVoltage * couple.other.withVoltage * precision;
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
        double[][] matrix = new double[pairCount + 3][pairCount + 3];
        System.arraycopy(new double[] {zz}, 0, matrix[0], 0, 1);
        System.arraycopy(new double[] {zr, rr}, 0, matrix[1], 0, 2);
        System.arraycopy(new double[] {zq, rq, qq}, 0, matrix[2], 0, 3);
        for (Pair pair = pairs; pair != null; pair = pair.next) {
            System.arraycopy(new double[] {pair.withZ, pair.withR, pair.withQ}, 0, matrix[pair.index + 3], 0, 3);
            matrix[pair.index + 3][pair.index + 3] = pair.withSelf;
        }
        for (Couple couple = couples; couple != null; couple = couple.next) {
            matrix[couple.one.index + 3][couple.other.index + 3] = couple.covariance;
        }
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < row; column++) {
                matrix[column][row] = matrix[row][column];
            }
        }
        return matrix;
    }
}
