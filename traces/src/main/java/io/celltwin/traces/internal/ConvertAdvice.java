package io.celltwin.traces.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Rewords the reader's messages for the files that a study names, because a study has no options for reading them. */
public record ConvertAdvice(Progress progress) implements Progress {
    private static final Pattern OPTION = Pattern.compile("(?<!\\S)--(column|unit|sign|dates)\\b");

    /** Whether a message is about a guess that the user may have to correct. */
    public static boolean namesOption(String message) {
        return OPTION.matcher(message).find();
    }

    private static String of(String message) {
        String advice =
                " A study has no such option: give it to 'celltwin convert', and name the converted file in the study.";
        return namesOption(message) ? message + advice : message;
    }

    /** Does work that reads or fits a study's files, and rewords its refusal. */
    public static <T> T around(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(
                    e.place().equals("--select") ? "the study" : e.place(), e.problem(), of(e.remedy()));
        }
    }

    @Override
    public Task start(String what, long total) {
        return progress.start(what, total);
    }

    @Override
    public void warn(String message) {
        progress.warn(of(message));
    }
}
