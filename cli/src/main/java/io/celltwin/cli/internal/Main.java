package io.celltwin.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Notation;
import io.celltwin.support.InputException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code celltwin} command. It exits with 0 on success, 2 for a mistake in the input and 1 otherwise. */
@Command(
        name = "celltwin",
        description = "From a few battery measurements to a digital twin, datasets, small models and fixed-point C.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true,
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footer = {"%nExample:", "  celltwin init study.yaml", "  celltwin run study.yaml"},
        subcommands = {
            InitCommand.class,
            RunCommand.class,
            InspectCommand.class,
            ConvertCommand.class,
            FitCommand.class,
            GenerateCommand.class,
            PybammCommand.class,
            ExploreCommand.class,
            PredictCommand.class,
            EvaluateCommand.class,
            CellsCommand.class,
            SimulateCommand.class,
            EstimateCommand.class,
            ExportCommand.class,
            MeasureCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;
    private static final String ARGUMENTS = "the arguments";

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commands = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, unused) -> refuse(mistake, err))
                .setExecutionExceptionHandler((failure, command, unused) -> fail(failure, err));
        try {
            int status = commands.execute(args);
            if (out.checkError()) {
                err.println("celltwin: Cannot write to standard output.");
                return FAILURE;
            }
            return status;
        } catch (OutOfMemoryError e) {
            err.println("celltwin: this needs more than Java's "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of memory. Allow more, as with JAVA_OPTS=-Xmx8g, or give it less data.");
            return FAILURE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int refuse(ParameterException mistake, PrintWriter err) {
        CommandLine command = mistake.getCommandLine();
        Exception explained = mistake instanceof UnmatchedArgumentException unknown ? explain(unknown) : mistake;
        err.println("celltwin: " + explained.getMessage());
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(err, CommandLine.Help.Ansi.OFF);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return BAD_INPUT;
    }

    /** Says of a mistyped command or option what is said of a mistyped key: the nearest valid one, and all of them. */
    private static Exception explain(UnmatchedArgumentException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        if (mistake.isUnknownOption()) {
            String given = mistake.getUnmatched().get(0).replaceFirst("=.*", "");
            List<String> options = command.options().stream()
                    .filter(option -> !option.hidden())
                    .map(OptionSpec::longestName)
                    .toList();
            return Notation.unknown(command.parent() == null ? ARGUMENTS : command.name(), "option", given, options);
        } else if (command.parent() == null && !mistake.getUnmatched().isEmpty()) {
            return Notation.unknown(
                    ARGUMENTS,
                    "command",
                    mistake.getUnmatched().get(0),
                    command.subcommands().keySet());
        }
        return mistake;
    }

    private static int fail(Exception failure, PrintWriter err) {
        if (failure instanceof InputException) {
            err.println("celltwin: " + failure.getMessage());
            return BAD_INPUT;
        } else if (failure instanceof UncheckedIOException io && io.getCause() != null) {
            err.println("celltwin: " + io.getMessage() + ": " + io.getCause().getMessage());
        } else {
            failure.printStackTrace(err);
        }
        return FAILURE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"celltwin " + Celltwin.version()};
        }
    }
}
