package io.celltwin.traces.internal.series;

import com.fasterxml.jackson.core.io.NumberInput;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Durations and timestamps as cyclers, spreadsheets and people spell them. Neither locale nor time zone plays a part. */
final class TimeText {
    static final double DAY_S = 86_400;

    private static final String SECONDS = "(\\d{1,2}(?:[.,]\\d{0,20}|:\\d{3})?)";
    private static final String HALF_DAY = "[\\s\u00A0\u202F]*(?:([ap])\\.?m\\.?)?";
    private static final Pattern DURATION = Pattern.compile(
            "(?:(\\d{1,5})\\s*(?:d|days?,?|[.:-])\\s*)?(\\d{1,7}):(\\d{1,2}):" + SECONDS + HALF_DAY,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d{1,7}):" + SECONDS);
    private static final Pattern STAMP = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
                    + "(?:(\\d{1,4}|[a-z]{3,9})[-/. 年]{1,2}(\\d{1,2}|[a-z]{3,9})[-/., 月]{1,2}(\\d{1,4})日?"
                    + "|(\\d{4})(\\d\\d)(\\d\\d))"
                    + "(?:[t ,_-]{1,3}(\\d{1,2})[:.-]?(\\d\\d)(?:[:.-]?" + SECONDS + ")?" + HALF_DAY
                    + "\\s*(z|utc|gmt)?(?:([-+]\\d\\d):?(\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    /** A spreadsheet shows a duration past 24 h as a date, counted from this day. */
    private static final double SPREADSHEET_ZERO_S = LocalDate.of(1899, 12, 31).toEpochDay() * DAY_S;

    private TimeText() {}

    /** The seconds in "25:19:08.386", "1d 06:30:52", "PT90S", "59:58.1" or a time of day, or NaN. */
    static double duration(String text) {
        Matcher full = DURATION.matcher(text);
        if (full.matches()) {
            double hours = hours(full.group(2), full.group(5));
            return number(full.group(1)) * DAY_S + hours * 3600 + number(full.group(3)) * 60 + number(full.group(4));
        }
        Matcher brief = MINUTES_AND_SECONDS.matcher(text);
        if (brief.matches()) {
            return number(brief.group(1)) * 60 + number(brief.group(2));
        } else if (text.startsWith("P")) {
            return isoDuration(text);
        }
        double sinceZeroS = stamp(text, false) - SPREADSHEET_ZERO_S;
        return sinceZeroS < 3650 * DAY_S ? sinceZeroS : Double.NaN;
    }

    /** Whether a duration could as well be hours and minutes as minutes and seconds. */
    static boolean hasTwoWholeParts(String text) {
        return text.matches("\\d+:\\d+");
    }

    /** The seconds since 1970 of a timestamp, taken as UTC unless it names its zone, or NaN. */
    static double stamp(String text, boolean dayFirst) {
        Matcher parts = STAMP.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        double days = parts.group(1) == null
                ? epochDay(number(parts.group(4)), number(parts.group(5)), number(parts.group(6)))
                : epochDay(parts.group(1), parts.group(2), parts.group(3), dayFirst);
        double zoneS =
                Math.copySign(number(parts.group(13)) * 60, number(parts.group(12))) + number(parts.group(12)) * 3600;
        double hours = hours(parts.group(7), parts.group(10));
        return days * DAY_S + hours * 3600 + number(parts.group(8)) * 60 - zoneS + number(parts.group(9));
    }

    static boolean namesZone(String text) {
        Matcher parts = STAMP.matcher(text);
        return parts.matches() && (parts.group(11) != null || parts.group(12) != null);
    }

    static boolean isDateAlone(String text) {
        Matcher parts = STAMP.matcher(text);
        return parts.matches() && parts.group(7) == null;
    }

    private static double epochDay(String first, String second, String third, boolean dayFirst) {
        if (Character.isLetter(first.charAt(0))) {
            return epochDay(year(third), month(first), month(second));
        } else if (first.length() == 4) {
            return epochDay(number(first), month(second), number(third));
        } else if (dayFirst || Character.isLetter(second.charAt(0))) {
            return epochDay(year(third), month(second), number(first));
        }
        return epochDay(year(third), number(first), number(second));
    }

    private static double epochDay(double year, double month, double day) {
        try {
            return (double) LocalDate.of((int) year, (int) month, (int) day).toEpochDay();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double year(String text) {
        double year = number(text);
        return text.length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static double month(String text) {
        return Character.isLetter(text.charAt(0))
                ? MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                : number(text);
    }

    private static double hours(@Nullable String hour, @Nullable String halfDay) {
        return halfDay == null ? number(hour) : number(hour) % 12 + (halfDay.equalsIgnoreCase("p") ? 12 : 0);
    }

    private static double number(@Nullable String digits) {
        return digits == null
                ? 0
                : NumberInput.parseDouble(digits.replace(',', '.').replace(':', '.'), true);
    }

    private static double isoDuration(String text) {
        try {
            Duration duration = Duration.parse(text);
            return (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
