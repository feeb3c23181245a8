package stieltjes.cli;

import stieltjes.launch.Launcher;

/** The program's entry, under every launcher. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Launcher.run(args, CommandLine::run);
  }
}
