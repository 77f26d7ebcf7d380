package io.celltwin.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.report.internal.page.Bars;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Figures;
import io.celltwin.report.internal.page.Page;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
    private static final String MARKUP =
            "</script><script>window.ran = true</script><img src=x.png><!-- $1 /* slot: data */";
    private static final int DESKTOP_PX = 1200;
    private static final int PHONE_PX = 360;
    private static final double[] ONE_TWO_THREE = {1, 2, 3};
    private static final String PICTURE = "document.querySelector('canvas').toDataURL()";

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        browser = new Browser(Files.createDirectory(folder.resolve("profile")));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void markupInAnyNameStaysText() {
        Path file = open(everyKindOfBlock(MARKUP), DESKTOP_PX);
        browser.click(".u-over");

        for (String place : List.of(
                "h1",
                "h2",
                "nav a",
                ".lead",
                "dt",
                "figcaption",
                ".label",
                "th",
                "td",
                ".legend button",
                ".tip strong",
                ".picked code")) {
            assertThat(browser.texts(place)).as(place).contains(MARKUP);
        }
        assertThat(browser.evaluate("'ran' in window || document.images.length > 0")
                        .asBoolean())
                .isFalse();
        assertThat(browser.console()).isEmpty();
        assertThat(browser.requests()).containsExactly(file.toUri().toString());
    }

    @Test
    void theBrowserWouldNoticeAnErrorAndARequest() throws IOException {
        Path file = Files.writeString(folder.resolve("faulty.html"), "<img src='absent.png'><script>absent()</script>");
        browser.open(file, DESKTOP_PX);

        assertThat(browser.console().toString()).contains("absent is not defined");
        assertThat(browser.requests()).anyMatch(url -> url.endsWith("absent.png"));
    }

    @Test
    void nothingIsWiderThanAPhone() {
        open(everyKindOfBlock("a_name_without_spaces_".repeat(5)), PHONE_PX);

        assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                .isLessThanOrEqualTo(PHONE_PX);
    }

    @Test
    void aPointShowsItsValuesWithUnitsAndAClickItsCommand() {
        open(everyKindOfBlock("name"), DESKTOP_PX);
        browser.click(".u-over");

        assertThat(browser.texts(".tip div")).containsExactly("name: 2 V", "name: 2 h", "second");
        assertThat(browser.texts(".picked code")).containsExactly("name");
    }

    @Test
    void draggingZoomsAndADoubleClickReturns() {
        open(everyKindOfBlock("name"), DESKTOP_PX);
        String whole = browser.evaluate(PICTURE).asText();

        browser.drag(".u-over", 0.3, 0.6);
        assertThat(browser.evaluate(PICTURE).asText()).isNotEqualTo(whole);

        browser.evaluate("document.querySelector('.u-over').dispatchEvent(new MouseEvent('dblclick'))");
        assertThat(browser.evaluate(PICTURE).asText()).isEqualTo(whole);
    }

    @Test
    void aColumnSortsByValueWithMissingValuesLast() {
        open(everyKindOfBlock("name"), DESKTOP_PX);

        browser.click("th.number button");
        assertThat(browser.texts("td.number")).containsExactly("−0.123", "9", "1,000", "–");
        browser.click("th.number button");
        assertThat(browser.texts("td.number")).containsExactly("1,000", "9", "−0.123", "–");
    }

    @Test
    void chartsOfNothingOfOnePointAndOfZeroOnALogScaleDrawWithoutError() {
        List<Block> charts =
                List.of(new double[0], new double[] {5}, new double[] {0, Double.NaN, Double.POSITIVE_INFINITY})
                        .stream()
                        .<Block>map(values -> Chart.of(
                                "",
                                Axis.of("x", ""),
                                Axis.log("y", ""),
                                List.of(ChartSeries.line("", Colour.INK, values, values))))
                        .toList();
        open(new Page("", "", List.of(new Section("Charts", charts), Section.NONE)), DESKTOP_PX);

        assertThat(browser.texts("canvas")).hasSize(3);
        assertThat(browser.texts("h2")).containsExactly("Charts");
        assertThat(browser.console()).isEmpty();
    }

    private static Path open(Page page, int widthPx) {
        Path file = folder.resolve("page.html");
        page.write(file);
        browser.open(file, widthPx);
        return file;
    }

    private static Page everyKindOfBlock(String name) {
        List<ChartSeries.Tip> tips = List.of("first", "second", "third").stream()
                .map(line -> new ChartSeries.Tip(name, List.of(line), name))
                .toList();
        List<ChartSeries> series = List.of(
                ChartSeries.band("band", Colour.GREY, ONE_TWO_THREE, new double[] {0, 1, 2}, new double[] {2, 3, 4}),
                ChartSeries.of(name, Mark.POINTS, Colour.BLUE, ONE_TWO_THREE, ONE_TWO_THREE)
                        .withTips(tips));
        List<SortableTable.Row> rows = List.of(
                SortableTable.Row.of(name, 1000),
                SortableTable.Row.of("b", Double.NaN),
                SortableTable.Row.of("c", 9),
                SortableTable.Row.of("d", -0.12345));
        Section section = Section.of(
                name,
                Text.lead(name),
                Text.command(name),
                new Figures(List.of(new Figures.Figure(name, 1, name, name))),
                Chart.of(name, Axis.of(name, "h"), Axis.of(name, "V"), series),
                new Bars(name, name, List.of(new Bars.Bar(name, 1, Colour.BLUE))),
                SortableTable.of(name, List.of(name, "Value"), rows));
        return new Page(name, name, List.of(section));
    }
}
