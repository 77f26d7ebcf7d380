package io.celltwin.profiles.internal;

import java.util.SplittableRandom;

/** A step's demand over time, as pieces that are each a straight line and do not change sign. */
public interface Waveform {
    Playback start(SplittableRandom random);

    /** Whether it has a last piece. */
    default boolean runsOut() {
        return false;
    }

    /** One playing of a waveform. */
    interface Playback {
        /** Sets the next piece, or returns false if there is none. */
        boolean next(Piece piece);
    }

    /** A piece of a waveform. It is reused, because a measured load has one for every sample. */
    final class Piece {
        private double lengthS;
        private double from;
        private double to;

        void set(double seconds, double startValue, double endValue) {
            lengthS = seconds;
            from = startValue;
            to = endValue;
        }

        public double lengthS() {
            return lengthS;
        }

        public double at(double elapsedS) {
            return from == to ? from : from + (to - from) * Math.min(1, elapsedS / lengthS);
        }
    }

    /** One value for ever. */
    record Constant(double value) implements Waveform {
        @Override
        public Playback start(SplittableRandom random) {
            return piece -> {
                piece.set(Step.ENDLESS, value, value);
                return true;
            };
        }
    }

    /** A value for the share {@code duty} of each period, then zero. */
    record Square(double value, double periodS, double duty) implements Waveform {
        @Override
        public Playback start(SplittableRandom random) {
            return new Playback() {
                private boolean on;

                @Override
                public boolean next(Piece piece) {
                    on = !on;
                    double level = on ? value : 0;
                    piece.set(periodS * (on ? duty : 1 - duty), level, level);
                    return true;
                }
            };
        }
    }

    /** Pulses whose size moves by a uniform draw of up to {@code step} of the peak, and bounces off zero and the peak. */
    record RandomWalk(double peak, double pulseS, double step) implements Waveform {
        @Override
        public Playback start(SplittableRandom random) {
            return new Playback() {
                private double share = random.nextDouble();

                @Override
                public boolean next(Piece piece) {
                    piece.set(pulseS, peak * share, peak * share);
                    double moved = Math.abs(share + step * (2 * random.nextDouble() - 1));
                    share = moved > 1 ? 2 - moved : moved;
                    return true;
                }
            };
        }
    }
}
