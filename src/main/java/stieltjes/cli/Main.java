package stieltjes.cli;

import stieltjes.launch.Launch;

/** The program's entry, under every launcher. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Launch.run(args, CommandLine::run);
  }
}
