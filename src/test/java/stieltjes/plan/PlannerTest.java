package stieltjes.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stieltjes.plan.Workload.ANY_DEFLATION;
import static stieltjes.plan.Workload.ANY_LENGTH;
import static stieltjes.plan.Workload.NO_PRECONDITIONER;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stieltjes.contract.InputException;
import stieltjes.contract.Method;
import stieltjes.function.Interval;
import stieltjes.function.MatrixFunction;
import stieltjes.function.StieltjesFunction;

class PlannerTest {
  private static final StieltjesFunction INVSQRT = MatrixFunction.parse("invsqrt").part();
  private static final Interval PAPER = new Interval(0.1, 200.1);

  private static Plan plan(Interval spectrum, int budget, int held, int length, int deflate) {
    return Planner.plan(
        new Workload(INVSQRT, spectrum, 1e-6, budget, ProductCost.STENCIL, held, length, deflate));
  }

  private static Plan plan(Interval spectrum, int budget) {
    return plan(spectrum, budget, NO_PRECONDITIONER, ANY_LENGTH, ANY_DEFLATION);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-40, 1e40})
  void thePapersPredictionsHoldAtAnyScale(double scale) {
    Plan plan = plan(new Interval(0.1 * scale, 200.1 * scale), 60, NO_PRECONDITIONER, 30, 0);
    assertEquals(564, plan.estimate(Method.TWO_PASS).matvecs());
    assertEquals(501, plan.estimate(Method.RESTARTED).matvecs());
    assertEquals(1800, plan.estimate(Method.SHIFT_INVERT).matvecs());
    assertEquals(5729, plan.estimate(Method.EXTENDED).matvecs());
    assertEquals(Method.MULTISHIFT, plan.choice());
    assertEquals(9, plan.chosen().tuning().poles());
  }

  @Test
  void aRestartedStepCostsThePapersWorkUnits() {
    Estimate restarted = plan(PAPER, 60, NO_PRECONDITIONER, 30, 0).estimate(Method.RESTARTED);
    assertEquals(501 * (14 + 9 + 2), restarted.workUnits(), 1e-6);
  }

  @Property(tries = 300, seed = "4")
  void theChoiceFitsAndNoFittingMethodIsFaster(
      @ForAll @DoubleRange(min = 0, max = 16) double digits,
      @ForAll @IntRange(min = 3, max = 200) int budget) {
    Plan plan = plan(new Interval(1, Math.pow(10, digits)), budget);
    assertTrue(plan.chosen().fits());
    for (Estimate estimate : plan.estimates()) {
      assertEquals(estimate.fits(), estimate.vectors() <= budget);
      assertTrue(estimate.matvecs() > 0 && Double.isFinite(estimate.time()));
      assertTrue(!estimate.fits() || plan.chosen().time() <= estimate.time());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-1, 1e-3, 1e-8})
  void aWorseConditionNeverPredictsFewerSteps(double tol) {
    long before = 0;
    for (double kappa = 10; kappa < 1e36; kappa *= 10) {
      Interval spectrum = new Interval(1, kappa);
      Workload workload =
          new Workload(
              INVSQRT, spectrum, tol, 32, ProductCost.STENCIL, NO_PRECONDITIONER, ANY_LENGTH, 0);
      long matvecs = Planner.plan(workload).estimate(Method.TWO_PASS).matvecs();
      assertTrue(matvecs > before, "at " + kappa);
      before = matvecs;
    }
  }

  @Test
  void theSmallestBudgetLeavesOnlyTwoPass() {
    Plan plan = plan(PAPER, 3);
    assertEquals(Method.TWO_PASS, plan.choice());
    assertEquals("the only method that fits in 3 vectors", plan.reason());
    assertFalse(plan(PAPER, 2).chosen().fits());
  }

  @Test
  void aPreconditionerSelectsARationalMethodIfOneFits() {
    assertEquals(Method.SHIFT_INVERT, plan(PAPER, 10, 2, ANY_LENGTH, ANY_DEFLATION).choice());
    Plan tight = plan(PAPER, 9, 2, ANY_LENGTH, ANY_DEFLATION);
    assertTrue(tight.chosen().fits());
    assertTrue(tight.reason().contains("preconditioner is unused"), tight.reason());
  }

  @Test
  void restartsDeflateByDefaultUnlessOneCycleIsEnough() {
    assertEquals(10, plan(PAPER, 32).estimate(Method.RESTARTED).tuning().deflate());
    assertEquals(0, plan(new Interval(1, 2), 32).estimate(Method.RESTARTED).tuning().deflate());
  }

  @Test
  void deflatingAWholeCycleIsRefused() {
    assertThrows(InputException.class, () -> plan(PAPER, 60, NO_PRECONDITIONER, 10, 10));
  }
}
