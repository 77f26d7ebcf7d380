package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.support.internal.Json;
import io.celltwin.testing.internal.Prerequisites;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.Assertions;

/** A headless Chromium of the test's own, driven through the DevTools protocol. */
public final class Browser implements AutoCloseable {
    private static final int PATIENCE_S = 120;
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--disable-dev-shm-usage",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");

    private final Process process;
    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
    private final List<JsonNode> events = new ArrayList<>();
    private WebSocket socket;
    private String session = "";
    private int lastId;

    /** Starts the browser, with its profile in an empty folder. */
    public Browser(Path profile) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("chromium"));
        command.addAll(FLAGS);
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox"); // Chromium refuses to start as root without it.
        }
        List<String> trial = new ArrayList<>(command);
        trial.addAll(List.of("--user-data-dir=profile", "--dump-dom", "about:blank"));
        Prerequisites.succeeds(trial);
        command.addAll(List.of("--user-data-dir=" + profile, "--remote-debugging-port=0"));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(profile.resolve("log").toFile())
                .start();
        try {
            connect(profile);
        } catch (RuntimeException | AssertionError failure) {
            process.destroy();
            throw failure;
        }
    }

    /** Opens a file in a window of some width, and forgets what happened before. */
    public void open(Path file, int widthPx) {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", widthPx, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        events.clear();
        call("Page.navigate", Map.of("url", file.toUri().toString()));
        if (named("Page.loadEventFired").isEmpty()) {
            await(message -> message.path("method").asText().equals("Page.loadEventFired"));
        }
        settle();
    }

    public JsonNode evaluate(String expression) {
        JsonNode answer =
                call("Runtime.evaluate", Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
        Assertions.assertFalse(answer.has("exceptionDetails"), answer::toString);
        return answer.at("/result/value");
    }

    /** The text of every element that matches a CSS selector. */
    public List<String> texts(String selector) {
        return evaluate("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent)")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    /** Clicks the middle of the first element that matches. */
    public void click(String selector) {
        drag(selector, 0.5, 0.5);
    }

    /** Presses and releases the mouse on an element's diagonal, at these shares of its length. */
    public void drag(String selector, double from, double to) {
        JsonNode box = evaluate("{ const e = document.querySelector('" + selector
                + "'); e.scrollIntoView({block: 'center'}); e.getBoundingClientRect().toJSON() }");
        mouse("mouseMoved", box, from);
        mouse("mousePressed", box, from);
        mouse("mouseMoved", box, to);
        mouse("mouseReleased", box, to);
        settle();
    }

    /** Whatever reached the console since the page was opened: messages, exceptions and blocked loads. */
    public List<JsonNode> console() {
        return named("Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded");
    }

    /** The address of everything that was requested since the page was opened, the page included. */
    public List<String> requests() {
        return named("Network.requestWillBeSent").stream()
                .map(event -> event.at("/params/request/url").asText())
                .filter(url -> !url.startsWith("data:"))
                .toList();
    }

    @Override
    public void close() {
        // Its helpers write to the profile until they end, and the caller is about to delete that.
        List<ProcessHandle> helpers = process.descendants().toList();
        helpers.forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        socket.abort();
    }

    private void connect(Path profile) throws IOException, InterruptedException {
        Path announcement = profile.resolve("DevToolsActivePort");
        for (int tenths = 0;
                !Files.exists(announcement) || Files.readAllLines(announcement).size() < 2;
                tenths++) {
            if (!process.isAlive() || tenths > 10 * PATIENCE_S) {
                Assertions.fail("Chromium did not start:\n" + Files.readString(profile.resolve("log")));
            }
            Thread.sleep(100);
        }
        URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(announcement)));
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(address, new Inbox())
                .join();
        JsonNode target =
                call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
        session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                .get("sessionId")
                .asText();
        List.of("Page", "Runtime", "Log", "Network").forEach(domain -> call(domain + ".enable", Map.of()));
    }

    private void mouse(String type, JsonNode box, double share) {
        double x = box.get("left").asDouble() + share * box.get("width").asDouble();
        double y = box.get("top").asDouble() + share * box.get("height").asDouble();
        call("Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }

    private void settle() {
        evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    private List<JsonNode> named(String... methods) {
        return events.stream()
                .filter(event -> List.of(methods).contains(event.path("method").asText()))
                .toList();
    }

    private JsonNode call(String method, Map<String, Object> parameters) {
        int id = ++lastId;
        var request = Json.object().put("id", id).put("method", method).putPOJO("params", parameters);
        if (!session.isEmpty()) {
            request.put("sessionId", session);
        }
        socket.sendText(request.toString(), true).join();
        JsonNode reply = await(message -> message.path("id").asInt() == id);
        Assertions.assertFalse(reply.has("error"), reply::toString);
        return reply.get("result");
    }

    private JsonNode await(Predicate<JsonNode> wanted) {
        try {
            while (true) {
                String text = inbox.poll(PATIENCE_S, TimeUnit.SECONDS);
                Assertions.assertNotNull(text, "Chromium does not answer");
                JsonNode message = Json.mapper().readTree(text);
                events.add(message);
                if (wanted.test(message)) {
                    return message;
                }
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private final class Inbox implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                inbox.add(message.toString());
                message.setLength(0);
            }
            return WebSocket.Listener.super.onText(from, part, last);
        }
    }
}
