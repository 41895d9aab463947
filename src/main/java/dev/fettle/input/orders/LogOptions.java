package dev.fettle.input.orders;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a user may say about a log of work orders, and about no other records.
 *
 * @param renewalCodes the kinds of work that renew a part which had not failed
 * @param ignoreCodes the kinds of work that neither follow a failure nor renew
 * @param newOn the date on which the assets were new; empty if it is not known
 * @param mergeWithin the time within which further orders belong to the same job; empty for none
 */
public record LogOptions(
    List<String> renewalCodes, List<String> ignoreCodes, String newOn, String mergeWithin) {
  public static final LogOptions NONE = new LogOptions(List.of(), List.of(), "", "");

  public LogOptions {
    renewalCodes = List.copyOf(renewalCodes);
    ignoreCodes = List.copyOf(ignoreCodes);
  }

  public LogOptions withRenewalCode(String code) {
    return new LogOptions(plus(renewalCodes, code), ignoreCodes, newOn, mergeWithin);
  }

  public LogOptions withIgnoreCode(String code) {
    return new LogOptions(renewalCodes, plus(ignoreCodes, code), newOn, mergeWithin);
  }

  public LogOptions withNewOn(String date) {
    return new LogOptions(renewalCodes, ignoreCodes, date, mergeWithin);
  }

  public LogOptions withMergeWithin(String time) {
    return new LogOptions(renewalCodes, ignoreCodes, newOn, time);
  }

  private static List<String> plus(List<String> values, String value) {
    return Stream.concat(values.stream(), Stream.of(value)).toList();
  }

  /** The flags that say the same. */
  public List<String> asFlags() {
    return Stream.of(
            renewalCodes.stream().map(code -> List.of("--renewal-code", code)),
            ignoreCodes.stream().map(code -> List.of("--ignore-code", code)),
            Stream.of(List.of("--new-on", newOn), List.of("--merge-within", mergeWithin))
                .filter(flag -> !flag.get(1).isEmpty()))
        .flatMap(flags -> flags.flatMap(List::stream))
        .toList();
  }

  /** The value of {@code --merge-within}. */
  double mergeHours() {
    if (mergeWithin.isEmpty()) {
      return 0;
    }
    Matcher time = Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*(\\p{L}+)").matcher(mergeWithin.strip());
    if (!time.matches() || Double.isNaN(Units.secondsIn(time.group(2)))) {
      throw new InputException(
          Location.of("--merge-within"),
          Spelling.quote(mergeWithin) + " is not a time with its unit. Write it as 3d or 12h.");
    }
    return Units.hours(mergeWithin.strip());
  }
}
