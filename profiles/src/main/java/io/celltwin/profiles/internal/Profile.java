package io.celltwin.profiles.internal;

import java.util.List;
import java.util.stream.Stream;

/** What is asked of a cell: a step, or a sequence of profiles. It holds no state, so runs can share it. */
public sealed interface Profile permits Step, Profile.Sequence {
    /** Every step in it, once each. */
    Stream<Step> steps();

    /** How many steps one pass plays. */
    double length();

    static Profile of(Profile... parts) {
        return new Sequence(List.of(parts), 1);
    }

    /** A sequence of profiles in order, {@code repeat} times over. */
    record Sequence(List<Profile> parts, int repeat) implements Profile {
        public Sequence {
            parts = List.copyOf(parts);
        }

        @Override
        public double length() {
            return repeat * parts.stream().mapToDouble(Profile::length).sum();
        }

        @Override
        public Stream<Step> steps() {
            return parts.stream().flatMap(Profile::steps);
        }
    }
}
