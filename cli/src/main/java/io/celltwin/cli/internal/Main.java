package io.celltwin.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Product;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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
        subcommands = {
            CommandLine.HelpCommand.class,
        })
public final class Main {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, unused) -> refuse(mistake, err))
                .setExecutionExceptionHandler((failure, command, unused) -> fail(failure, err))
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    private static int refuse(ParameterException mistake, PrintWriter err) {
        err.println("celltwin: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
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
            return new String[] {"celltwin " + Product.VERSION};
        }
    }
}
