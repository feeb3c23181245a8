package stieltjes.cli;

/** One verb of the command line. {@link CommandLine} lists them all. */
interface Command {
  Usage usage();

  /** Collective. Bad input is an InputException on every rank. */
  ExitCode run(Arguments arguments, Launch launch);
}
