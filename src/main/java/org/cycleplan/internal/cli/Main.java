package org.cycleplan.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.cycleplan.internal.app.Failures;
import org.cycleplan.internal.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code cycleplan} command. */
@Command(
    name = "cycleplan",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true,
    description = "Plans a production line that makes several products in a repeating cycle.",
    footer = {
      "",
      "Examples:",
      "  cycleplan serve",
      "  cycleplan template plant.xlsx --orders export.csv",
      "  cycleplan optimize plant.xlsx --html plan.html",
      "  cycleplan next plant-plan.xlsx --stock stock.csv --open-orders open.csv",
      "",
      "Exit status: 0 done; 2 bad input or usage; 3 the plan misses a target or a limit; 1 anything"
          + " else."
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int MISSED = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          ServeCommand.class,
          OptimizeCommand.class,
          NextCommand.class,
          EvaluateCommand.class,
          SimulateCommand.class,
          CompareCommand.class,
          TemplateCommand.class,
          SolveCommand.class,
          Completion.class,
          HelpCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("org.apache.poi.ss.ignoreMissingFontSystem", "true");
    silenceLibraries();
    // The main thread does not help with tasks that others fork, so each core gets a worker.
    System.getProperties()
        .putIfAbsent(
            "java.util.concurrent.ForkJoinPool.common.parallelism",
            String.valueOf(Runtime.getRuntime().availableProcessors()));
    // System.out would hide a failed write.
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    System.exit(
        Interruption.during(
            interruption -> run(new Terminal(out, err, isWatched(), interruption), arguments)));
  }

  /**
   * The launcher knows whether standard error is a terminal; Java only knows of the other two
   * streams.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isWatched() {
    String told = System.getProperty("cycleplan.terminal");
    return told == null
        ? System.console() != null && Runtime.version().feature() < 22
        : Boolean.parseBoolean(told);
  }

  /**
   * The jar has no logging binding, which is for the program that uses it to choose. This one wants
   * none.
   */
  private static void silenceLibraries() {
    System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    System.setProperty("log4j2.simplelogLevel", "OFF");
  }

  /** Runs a command without ending the JVM. */
  static int run(Terminal terminal, String... arguments) {
    CommandLine.IFactory factory =
        new CommandLine.IFactory() {
          @Override
          public <K> K create(Class<K> type) throws Exception {
            K created = CommandLine.defaultFactory().create(type);
            if (created instanceof Job job) {
              job.attach(terminal);
            }
            return created;
          }
        };
    CommandLine line = new CommandLine(new Main(), factory);
    needed(arguments).forEach(command -> line.addSubcommand(new CommandLine(command, factory)));
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false);
    line.setParameterExceptionHandler((failure, given) -> badUsage(failure, terminal));
    line.setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal));
    try {
      if (arguments.length == 0) {
        line.usage(terminal.err());
        return BAD_INPUT;
      }
      int status = line.execute(arguments);
      if (terminal.out().checkError()) {
        terminal.error(
            "Standard output could not be written. Is the disk full, or the pipe closed?");
        return FAILED;
      }
      return status;
    } catch (OutOfMemoryError exhausted) {
      return explain(exhausted, terminal);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  /** Setting them all up would take a tenth of a short run. */
  private static List<Class<?>> needed(String... arguments) {
    for (Class<?> command : COMMANDS.subList(0, COMMANDS.indexOf(Completion.class))) {
      if (arguments.length > 0
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static int badUsage(ParameterException failure, Terminal terminal) {
    terminal.error(String.valueOf(failure.getMessage()));
    UnmatchedArgumentException.printSuggestions(failure, terminal.err());
    terminal
        .err()
        .println("See: " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return BAD_INPUT;
  }

  private static int explain(Throwable failure, Terminal terminal) {
    boolean badInput = failure instanceof InputException;
    if (!badInput && System.getenv("CYCLEPLAN_DEBUG") != null) {
      failure.printStackTrace(terminal.err());
    }
    String hint = Failures.isForeseen(failure) ? "" : " Set CYCLEPLAN_DEBUG=1 to see where.";
    Failures.sentences(failure).forEach(sentence -> terminal.error(sentence + hint));
    return badInput ? BAD_INPUT : FAILED;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "cycleplan "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }

  @Command(
      name = "completion",
      aliases = "generate-completion",
      description = "Print a completion script for bash or zsh.",
      footer = {"", "Example:", "  source <(cycleplan completion)"})
  static final class Completion extends Job {
    @Spec CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() {
      terminal()
          .out()
          .print(AutoComplete.bash("cycleplan", requireNonNull(spec).root().commandLine()));
      return DONE;
    }
  }
}
