package stieltjes.comm.mpj;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import stieltjes.launch.Run;

class MpjIT {
  @Test
  void usersCommunicatorCarriesOurMessagesApartFromTheirs() {
    Path classes = Path.of("target/test-classes");
    Run run =
        Run.in(classes, Run.MPJRUN, "-np", 4, "-cp", Run.JAR, OwnRanksProgram.class.getName());

    assertEquals(
        List.of("0: 2 2 2.0 2", "1: 2 2 4.0 3", "2: 2 2 2.0 0", "3: 2 2 4.0 1"),
        run.exits(0).out().lines().sorted().toList(),
        run.err());
  }
}
