package stieltjes.report;

import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import stieltjes.io.ResultSummary;

/** One HTML page for some runs. It has no script and loads nothing, and all text is escaped. */
public final class ReportPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <title>stieltjes report</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
      h2 { margin-top: 2rem; font-size: 1.2rem }
      img { max-width: 100%; height: auto }
      .scroll { overflow-x: auto }
      table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
      th, td { padding: .3rem .6rem; border-bottom: 1px solid #ddd; text-align: left }
      thead th, .name { overflow-wrap: anywhere; min-width: 6rem }
      tbody th { font-weight: 500; color: #555 }
      .failed { color: #b3261e; font-weight: 600 }
      .bar { display: flex; min-width: 12rem; height: 1.1rem }
      .key { display: inline-block; width: .7rem; height: .7rem; margin-right: .3rem }
      .part0 { background: #0072b2 } .part1 { background: #d55e00 } .part2 { background: #009e73 }
      .part3 { background: #999 } .part4 { background: #e69f00 }
      </style>
      </head>
      <body>
      <h1>stieltjes report</h1>
      """;

  private static final List<String> TIME_PARTS =
      List.of("products", "halo waits", "reductions", "other", "I/O");

  private final List<Run> runs;
  private final StringBuilder html = new StringBuilder(HEAD);

  private ReportPage(List<Run> runs) {
    this.runs = runs;
  }

  public static String of(List<Run> runs) {
    ReportPage page = new ReportPage(runs);
    page.summary();
    page.convergence();
    page.times();
    return page.html.append("</body>\n</html>\n").toString();
  }

  private void summary() {
    html.append("<h2>Summary</h2>\n<div class=\"scroll\"><table>\n<thead><tr><td></td>");
    for (Run run : runs) {
      element("th", "", run.name());
    }
    html.append("</tr></thead>\n<tbody>\n<tr><th>status</th>");
    for (Run run : runs) {
      String status = run.result().summary().text("status");
      element("td", status.equals("converged") ? "" : "failed", status);
    }
    html.append("</tr>\n");
    textRow("matrix", "matrix");
    textRow("rows", "rows");
    textRow("right-hand sides", "rhs_count");
    textRow("function", "function");
    textRow("method", "method");
    row("tolerance", "tol", run -> Figures.rounded(run.number("tol"), 3));
    row(
        "error bound",
        "error_bound",
        run ->
            Figures.bound(run.number("error_bound"))
                + (run.flag("certified") ? ", certified" : ", estimated"));
    row("true error", "true_error", run -> Figures.rounded(run.number("true_error"), 3));
    textRow("matvecs", "matvecs");
    textRow("reductions", "reductions");
    row("vectors", "vectors_peak", run -> run.text("vectors_peak") + " of " + run.text("m_max"));
    row("time to solve", "seconds_solve", run -> Figures.seconds(run.number("seconds_solve")));
    textRow("ranks", "ranks");
    row(
        "load imbalance",
        "load_imbalance",
        run -> Figures.rounded(run.number("load_imbalance"), 3));
    textRow("kernel", "kernel");
    html.append("</tbody></table></div>\n");
  }

  private void textRow(String label, String field) {
    row(label, field, run -> run.text(field));
  }

  /** A row of the summary, unless no run has the field. */
  private void row(String label, String field, Function<ResultSummary, String> cell) {
    if (runs.stream().anyMatch(run -> run.result().summary().has(field))) {
      html.append("<tr>");
      element("th", "", label);
      for (Run run : runs) {
        ResultSummary summary = run.result().summary();
        element(
            "td",
            field.equals("matrix") ? "name" : "",
            summary.has(field) ? cell.apply(summary) : "");
      }
      html.append("</tr>\n");
    }
  }

  private void convergence() {
    html.append("<h2>Convergence</h2>\n");
    image(ConvergenceChart.BY_MATVECS, "The error bound against products with A");
    image(ConvergenceChart.BY_TIME, "The error bound against time");
  }

  private void image(ConvergenceChart chart, String description) {
    html.append("<p><img alt=\"").append(description).append("\" src=\"data:image/svg+xml;base64,");
    html.append(Base64.getEncoder().encodeToString(chart.of(runs).svg())).append("\"></p>\n");
  }

  private void times() {
    html.append(
        "<h2>Where the time went</h2>\n<div class=\"scroll\"><table>\n<thead><tr><td></td>");
    for (int part = 0; part < TIME_PARTS.size(); part++) {
      html.append("<td><span class=\"key part")
          .append(part)
          .append("\"></span>")
          .append(TIME_PARTS.get(part))
          .append("</td>");
    }
    html.append("<td></td></tr></thead>\n<tbody>\n");
    double longest = Double.MIN_VALUE;
    for (Run run : runs) {
      longest = Math.max(longest, seconds(run, "seconds_solve") + seconds(run, "seconds_io"));
    }
    for (Run run : runs) {
      timeRow(run, longest);
    }
    html.append(
        "</tbody></table></div>\n<p>Other is vector updates, small dense problems and packing the matrix.</p>\n");
  }

  private void timeRow(Run run, double longest) {
    double products = seconds(run, "seconds_products");
    double halo = seconds(run, "seconds_halo");
    double reductions = seconds(run, "seconds_reductions");
    double other = Math.max(seconds(run, "seconds_solve") - products - halo - reductions, 0);
    double[] parts = {products, halo, reductions, other, seconds(run, "seconds_io")};
    html.append("<tr>");
    element("th", "name", run.name());
    for (double part : parts) {
      element("td", "", Figures.seconds(part));
    }
    html.append("<td><div class=\"bar\">");
    for (int part = 0; part < parts.length; part++) {
      html.append("<span class=\"part").append(part).append("\" style=\"width:");
      html.append(Figures.rounded(100 * parts[part] / longest, 4)).append("%\"></span>");
    }
    html.append("</div></td></tr>\n");
  }

  private static double seconds(Run run, String field) {
    double value = run.result().summary().number(field);
    return value > 0 ? value : 0;
  }

  private void element(String tag, String style, String text) {
    html.append('<').append(tag).append(style.isEmpty() ? ">" : " class=\"" + style + "\">");
    html.append(
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
    html.append("</").append(tag).append('>');
  }
}
