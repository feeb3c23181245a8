package stieltjes.launch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import stieltjes.contract.InputException;

/**
 * A run for MPJ's daemons, and each host's share of it.
 *
 * @param options MPJ's launcher options, named without the dash
 * @param hosts those of the machines file that get a rank
 */
record DaemonJob(
    Map<String, String> options,
    List<String> hosts,
    List<String> jvmFlags,
    List<String> arguments) {

  /** From bin/mpjrun.sh, which has checked the numbers: NAME=VALUE... -- FLAG... -- ARGUMENT... */
  static DaemonJob parse(List<String> words) {
    int flagsStart = words.indexOf("--") + 1;
    int flagsEnd = flagsStart + words.subList(flagsStart, words.size()).indexOf("--");
    Map<String, String> options = new HashMap<>();
    for (String option : words.subList(0, flagsStart - 1)) {
      String[] parts = option.split("=", 2);
      options.put(parts[0], parts[1]);
    }
    List<String> hosts = readHosts(Path.of(options.getOrDefault("machinesfile", "machines")));
    int ranks = Integer.parseInt(options.getOrDefault("np", "1"));
    return new DaemonJob(
        options,
        hosts.subList(0, Math.min(ranks, hosts.size())),
        words.subList(flagsStart, flagsEnd),
        words.subList(flagsEnd + 1, words.size()));
  }

  private static List<String> readHosts(Path file) {
    try {
      List<String> hosts =
          Files.readAllLines(file).stream()
              .map(line -> line.split("#", 2)[0].strip())
              .filter(host -> !host.isEmpty())
              .distinct()
              .toList();
      if (hosts.isEmpty()) {
        throw new InputException("the machines file " + file + " names no host");
      }
      return hosts;
    } catch (IOException e) {
      throw new InputException("cannot read the machines file " + file + " (-machinesfile)", e);
    }
  }

  String option(String name, Object standard) {
    return options.getOrDefault(name, standard.toString());
  }

  int ranks() {
    return Integer.parseInt(option("np", 1));
  }

  boolean isHybrid() {
    return option("dev", "").equals("hybdev");
  }

  int processes() {
    return isHybrid() ? hosts.size() : ranks();
  }

  int firstRank(int host) {
    return LauncherWords.firstOfBlock(host, ranks(), hosts.size());
  }

  int ranksOn(int host) {
    return firstRank(host + 1) - firstRank(host);
  }

  String describe(int host) {
    String last = ranksOn(host) == 1 ? "" : " to " + (firstRank(host + 1) - 1);
    return "rank " + firstRank(host) + last + " on " + hosts.get(host);
  }

  int daemonPort() {
    if (options.containsKey("dport")) {
      return Integer.parseInt(option("dport", 0));
    }
    Path file = MpjExpress.home().resolve("conf/mpjexpress.conf");
    try (InputStream in = Files.newInputStream(file)) {
      Properties settings = new Properties();
      settings.load(in);
      return Integer.parseInt(settings.getProperty("mpjexpress.mpjdaemon.port.1", "").strip());
    } catch (IOException | NumberFormatException e) {
      throw new InputException("found no daemon port in " + file + "; give -dport", e);
    }
  }
}
