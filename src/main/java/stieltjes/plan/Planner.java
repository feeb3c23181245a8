package stieltjes.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.Method;

/** Costs the five methods, and chooses the one of least predicted time that fits the budget. */
public final class Planner {
  private Planner() {}

  /** The same workload always gives the same plan. */
  public static Plan plan(Workload workload) {
    Estimate twoPass = LanczosCost.twoPass(workload);
    List<Estimate> rational =
        List.of(
            RationalCost.of(workload, Method.EXTENDED),
            RationalCost.of(workload, Method.SHIFT_INVERT));
    List<Estimate> named = new ArrayList<>();
    named.add(twoPass);
    named.add(MultishiftCost.best(workload));
    named.add(LanczosCost.restarted(workload));
    named.addAll(rational);
    List<Estimate> estimates = List.copyOf(named);

    // What a preconditioner gains cannot be predicted, so the user's word is taken for it.
    boolean preconditioned = workload.preconditionerVectors() != Workload.NO_PRECONDITIONER;
    Estimate chosen = preconditioned ? fastest(rational, Method.AUTO) : null;
    if (chosen != null) {
      String why = "the faster of the two methods that can use the preconditioner";
      return new Plan(estimates, chosen, describe(chosen, why));
    }

    List<Estimate> candidates = new ArrayList<>(estimates);
    if (workload.deflate() == Workload.ANY_DEFLATION) {
      candidates.add(LanczosCost.restarted(workload.withoutDeflation()));
    }
    chosen = fastest(candidates, Method.AUTO);
    if (chosen == null) {
      String why = "no method fits: even this one needs " + twoPass.minimumVectors() + " vectors";
      return new Plan(estimates, twoPass, why);
    }
    String why = against(chosen, fastest(candidates, chosen.method()), workload.budget());
    if (preconditioned) {
      why += "; the preconditioner is unused, as it needs " + rational.get(0).minimumVectors();
    }
    return new Plan(estimates, chosen, describe(chosen, why));
  }

  private static @Nullable Estimate fastest(List<Estimate> candidates, Method excluded) {
    Estimate best = null;
    for (Estimate candidate : candidates) {
      if (candidate.fits()
          && candidate.method() != excluded
          && (best == null || candidate.time() < best.time())) {
        best = candidate;
      }
    }
    return best;
  }

  private static String against(Estimate chosen, @Nullable Estimate second, int budget) {
    if (second == null) {
      return "the only method that fits in " + budget + " vectors";
    }
    long percent = Math.round(100 * chosen.time() / second.time());
    return ("the least predicted time in " + budget + " vectors, ")
        + (percent + "% of " + second.method().label() + "'s");
  }

  private static String describe(Estimate chosen, String why) {
    String tuning = chosen.tuning().describe();
    return tuning.isEmpty() ? why : why + " (" + tuning + ")";
  }
}
