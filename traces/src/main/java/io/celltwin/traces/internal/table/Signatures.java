package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.celltwin.support.InputException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The files that cannot be read, known by how they start, each with the way to get one that can. */
final class Signatures {
    private static final int HEAD_BYTES = 4096;
    private static final String FROM_NEWARE = "Open it in BTSDA and export the records as CSV or xlsx.";
    private static final String UNPACK = "Unpack it, and give the file or folder that it holds.";

    private record Foreign(String start, String extensions, String what, String remedy) {}

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign(
                    "BIO-LOGIC MODULAR FILE",
                    "mpr",
                    "a binary BioLogic file (.mpr)",
                    "Export it as text (.mpt) from EC-Lab or BT-Lab."),
            new Foreign("NEWARE", "nda", "a binary Neware file (.nda)", FROM_NEWARE),
            new Foreign(
                    "PK\\x03\\x04.*(\\.ndc|VersionInfo\\.xml|TestInfo\\.xml)",
                    "ndax",
                    "a binary Neware file (.ndax)",
                    FROM_NEWARE),
            new Foreign(
                    "....Standard (Jet|ACE) DB",
                    "res",
                    "an Arbin database (.res)",
                    "Export it as xlsx or CSV with Arbin's MITS Pro or Data Watcher."),
            new Foreign(
                    "MATLAB 7\\.3",
                    "",
                    "a MAT file of version 7.3 (HDF5)",
                    "Load it in MATLAB and save it again with save(name, '-v7'), or export it as CSV."),
            new Foreign("\\x89HDF", "", "an HDF5 file", "Export its table as CSV or Parquet."),
            new Foreign(
                    "\\xD0\\xCF\\x11\\xE0",
                    "",
                    "an old (.xls) or password-protected Excel workbook",
                    "Save it as .xlsx without a password, or as CSV."),
            new Foreign("PK\\x03\\x04.*opendocument", "", "an OpenDocument file", "Save it as .xlsx or CSV."),
            new Foreign("7z\\xBC\\xAF|Rar!|.{257}ustar", "", "an archive (7z, rar or tar)", UNPACK),
            new Foreign("ARROW1", "", "an Arrow file", "Save it as Parquet or CSV."),
            new Foreign("%PDF", "", "a PDF document", "Export the measurements as CSV."),
            new Foreign(
                    "version https://git-lfs", "", "a Git LFS pointer, not the data", "Fetch it with 'git lfs pull'."),
            new Foreign(
                    "\\s*<(?i:!doctype html|html)", "", "a web page", "Download the raw file instead of its page."));

    private Signatures() {}

    static String start(byte[] head) {
        return new String(head, 0, Math.min(head.length, HEAD_BYTES), ISO_8859_1);
    }

    static Predicate<byte[]> startsWith(String magic) {
        return head -> start(head).startsWith(magic);
    }

    static void refuseForeign(String place, byte[] head) {
        String start = start(head);
        String extension = place.substring(place.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        for (Foreign foreign : FOREIGN) {
            boolean known = Pattern.compile(foreign.start, Pattern.DOTALL)
                    .matcher(start)
                    .lookingAt();
            // A text export may begin with its maker's name, so the vendors' signatures count only in binary files.
            boolean vendor = !foreign.extensions.isEmpty();
            if (vendor ? (known || foreign.extensions.equals(extension)) && !isText(head) : known) {
                throw new InputException(place, "this is " + foreign.what + ", which cannot be read", foreign.remedy);
            }
        }
    }

    /** Maccor and Digatron put a few control bytes into their preambles, so some are allowed. */
    static boolean isText(byte[] head) {
        int length = Math.min(head.length, HEAD_BYTES);
        int control = 0;
        for (int at = 0; at < length; at++) {
            control += head[at] >= 0 && head[at] < ' ' && !Character.isWhitespace(head[at]) ? 1 : 0;
        }
        return control <= 1 + length / 20;
    }

    static InputException zipArchive(String place) {
        return new InputException(place, "this is a zip archive, but not an xlsx workbook", UNPACK);
    }
}
