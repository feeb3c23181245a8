package stieltjes.launch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stieltjes.contract.InputException;

/**
 * This process's place among the tasks of one {@code srun}.
 *
 * @param host the first node, which runs task 0
 * @param key what all tasks of this step know, and those of no other
 */
record SlurmStep(int task, int tasks, String host, String key) {
  /** Below niodev's ports (25000 to 40000) and those that Linux hands out. */
  private static final int FIRST_PORT = 20_000;

  private static final int PORTS = 5000;
  private static final int CANDIDATES = 8;

  /** Empty outside srun, for its only task, and in an interactive shell that srun opened. */
  static Optional<SlurmStep> of(Map<String, String> environment) {
    if (!environment.containsKey("SLURM_STEP_NUM_TASKS")
        || environment.containsKey("SLURM_PTY_PORT")) {
      return Optional.empty();
    }
    int tasks = number(environment, "SLURM_STEP_NUM_TASKS");
    if (tasks < 2) {
      return Optional.empty();
    }
    String key =
        String.join(
            " ",
            text(environment, "SLURM_JOB_ID"),
            text(environment, "SLURM_STEP_ID"),
            environment.getOrDefault("SLURM_SRUN_COMM_PORT", ""));
    String host = firstHost(text(environment, "SLURM_STEP_NODELIST"));
    return Optional.of(new SlurmStep(number(environment, "SLURM_PROCID"), tasks, host, key));
  }

  /** Of a list such as {@code rack[1-2]-node[07-09,12],fat3}. */
  static String firstHost(String nodeList) {
    return nodeList.replaceAll("\\[(\\d+)[^]]*]", "$1").split(",", 2)[0];
  }

  /** Task 0 takes the first that is free; the others try each, and check the key. */
  List<Integer> ports() {
    return IntStream.range(0, CANDIDATES)
        .mapToObj(i -> FIRST_PORT + Math.floorMod(key.hashCode() + (long) i, PORTS))
        .toList();
  }

  List<Contact> contacts() {
    return ports().stream().map(port -> new Contact(host, port, key)).toList();
  }

  private static String text(Map<String, String> environment, String name) {
    String value = environment.get(name);
    if (value == null) {
      throw new InputException("SLURM_STEP_NUM_TASKS is set, as under srun, but not " + name);
    }
    return value;
  }

  private static int number(Map<String, String> environment, String name) {
    String value = text(environment, name);
    try {
      return Integer.parseInt(value);
    } catch (NumberFormatException e) {
      throw new InputException(name + " is not a whole number: " + value, e);
    }
  }
}
