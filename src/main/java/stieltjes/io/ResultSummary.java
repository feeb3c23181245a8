package stieltjes.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a run says of itself: the root attributes of its result file, and its JSON summary.
 *
 * @param fields each a String, Long, Double or Boolean; a file stores a Boolean as 0 or 1
 */
public record ResultSummary(Map<String, Object> fields) {
  public ResultSummary {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  /** Empty if the field is absent. */
  public String text(String name) {
    return fields.getOrDefault(name, "").toString();
  }

  /** NaN if the field is absent. */
  public double number(String name) {
    return fields.get(name) instanceof Number value ? value.doubleValue() : Double.NaN;
  }

  /** 0 if the field is absent. */
  public long count(String name) {
    return fields.get(name) instanceof Number value ? value.longValue() : 0;
  }

  public boolean flag(String name) {
    return Boolean.TRUE.equals(fields.get(name));
  }
}
