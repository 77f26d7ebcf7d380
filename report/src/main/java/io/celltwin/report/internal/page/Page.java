package io.celltwin.report.internal.page;

import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Product;
import io.celltwin.support.internal.TextFiles;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a page says, with no word of how it looks. It is written as one file that opens offline: the records as JSON,
 * beside the script and the style sheet that lay them out. The script only ever sets text, so no name can become markup.
 *
 * @param sections those without blocks are left out
 */
public record Page(String title, String subtitle, List<Section> sections) {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern SLOT = Pattern.compile("/\\* slot: (\\w+) \\*/");

    public Page {
        sections = sections.stream().filter(each -> !each.blocks().isEmpty()).toList();
    }

    /** Whether celltwin wrote this file as a page. */
    public static boolean isGenerated(Path file) {
        return Outputs.hasMark(file, "href=\"data:,\">\n<title>celltwin</title>");
    }

    /** Refuses a file that is an input or the user's own, so that a job can do so before its work. */
    public static void claim(Path file, List<Path> inputs) {
        Outputs.claim(file, inputs);
        Outputs.requireOurs(file, Page::isGenerated);
    }

    public void write(Path file) {
        AtomicFile.write(file, html());
    }

    public String html() {
        String script = String.join(
                "\n",
                "/*! uPlot\n" + resource(UPLOT + "LICENSE") + "*/",
                resource(UPLOT + "dist/uPlot.iife.min.js"),
                resource("elements.js"),
                resource("chart.js"),
                resource("page.js"));
        Map<String, String> slots = Map.of(
                "version",
                Product.VERSION,
                "style",
                resource(UPLOT + "dist/uPlot.min.css") + resource("page.css"),
                // Without a '<' the data cannot close the element that holds it.
                "data",
                Json.tree(this).toString().replace("<", "\\u003c"),
                "script",
                script,
                "hash",
                base64Sha256(script));
        return SLOT.matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    /** A browser turns every line ending into a line feed before it checks the script's hash. */
    private static String resource(String name) {
        return TextFiles.resource(Page.class, name).replace("\r\n", "\n");
    }

    private static String base64Sha256(String text) {
        return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Checksums.of(text)));
    }
}
