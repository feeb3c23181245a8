package stieltjes.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stieltjes.contract.InputException;

class SlurmStepTest {
  private static Optional<SlurmStep> stepWith(String name, String value) {
    Map<String, String> environment = new HashMap<>();
    environment.put("SLURM_STEP_NUM_TASKS", "4");
    environment.put("SLURM_PROCID", "0");
    environment.put("SLURM_JOB_ID", "77");
    environment.put("SLURM_STEP_ID", "0");
    environment.put("SLURM_STEP_NODELIST", "n[1-2]");
    environment.put(name, value);
    return SlurmStep.of(environment);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "a a",
        "a,b a",
        "n[007-010,15],m1 n007",
        "r[1-2]-n[03,05].ib,x r1-n03.ib",
        "a1,b[2-3] a1"
      })
  void firstHostIsFoundInAnyList(String list, String first) {
    assertEquals(first, SlurmStep.firstHost(list));
  }

  @Test
  void tasksOfOneStepMeetAndOthersDoNot() {
    SlurmStep first = stepWith("SLURM_PROCID", "0").orElseThrow();
    assertEquals(first.contacts(), stepWith("SLURM_PROCID", "3").orElseThrow().contacts());
    assertNotEquals(first.key(), stepWith("SLURM_STEP_ID", "1").orElseThrow().key());
    assertNotEquals(first.key(), stepWith("SLURM_JOB_ID", "78").orElseThrow().key());
  }

  @Test
  void batchScriptSingleTaskAndInteractiveShellRunAlone() {
    assertTrue(SlurmStep.of(Map.of("SLURM_NTASKS", "4", "SLURM_PROCID", "0")).isEmpty());
    assertTrue(stepWith("SLURM_STEP_NUM_TASKS", "1").isEmpty());
    assertTrue(stepWith("SLURM_PTY_PORT", "4000").isEmpty());
  }

  @Test
  void brokenEnvironmentIsRefused() {
    assertThrows(InputException.class, () -> stepWith("SLURM_PROCID", "x"));
    assertThrows(InputException.class, () -> SlurmStep.of(Map.of("SLURM_STEP_NUM_TASKS", "2")));
  }
}
