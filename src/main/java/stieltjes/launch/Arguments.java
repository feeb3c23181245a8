package stieltjes.launch;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import stieltjes.contract.InputException;

/**
 * The command line, with what concerns the launch taken out.
 *
 * @param words what an MPJ launcher put first, which then also fixes the ranks
 * @param ranks the value of {@code --np}: how many ranks this process is to start
 * @param rest the program's own arguments
 */
record Arguments(Optional<LauncherWords> words, int ranks, List<String> rest) {
  private static final String OPTION = "--np";
  private static final int MOST_RANKS = 1024;

  static Arguments parse(List<String> all) {
    Optional<LauncherWords> words = LauncherWords.leading(all);
    int first = words.isPresent() ? words.get().words().size() : 0;
    List<String> rest = new ArrayList<>();
    int ranks = 1;
    for (Iterator<String> next = all.listIterator(first); next.hasNext(); ) {
      String argument = next.next();
      if (argument.equals("--")) {
        rest.add(argument);
        next.forEachRemaining(rest::add);
      } else if (argument.equals(OPTION)) {
        ranks = count(next.hasNext() ? next.next() : "");
      } else if (argument.startsWith(OPTION + "=")) {
        ranks = count(argument.substring(OPTION.length() + 1));
      } else {
        rest.add(argument);
      }
    }
    if (words.isPresent() && ranks != 1) {
      throw new InputException("under mpjrun.sh its -np sets the ranks; leave out --np");
    }
    return new Arguments(words, ranks, rest);
  }

  private static int count(String text) {
    String refusal =
        OPTION + " needs a whole number of ranks from 1 to " + MOST_RANKS + ", not '" + text + "'";
    try {
      int count = Integer.parseInt(text);
      if (count >= 1 && count <= MOST_RANKS) {
        return count;
      }
    } catch (NumberFormatException e) {
      throw new InputException(refusal, e);
    }
    throw new InputException(refusal);
  }

  /** Whether a signal can be answered with a checkpoint. */
  boolean checkpoints() {
    for (String argument : rest) {
      if (argument.equals("--checkpoint") || argument.startsWith("--checkpoint=")) {
        return true;
      }
    }
    return false;
  }
}
