package dev.fettle.input.roles;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a column of failure records is for, with the usual headers of such a column. The patterns
 * match a header in lower case, without its unit, spaces or punctuation.
 */
public enum Role {
  TIME(
      "t|ttf|tbf|tbfs|ttff|tte|tsn|tso|tis|smu|futime|survtime|stime|duration|durations|exit|stop"
          + "|(cum|cumulative|total|accumulated)?"
          + "(operating|operation|operational|op|run|running|service|working|engine|machine|flight"
          + "|usage|elapsed|survival|observed|exposure|followup|event|fail|failure|end|stateend"
          + "|exit|stop|test|inspection|removal|life)?"
          + "(times?|ages?|life|lives|lifetimes?|lifespan|lifelength|"
          + Role.MEASURES
          + ")(run|operated|worked|used|sincenew|sinceinstall(ation)?|failed"
          + "|(in|of|on|at)(service|operation|use|test|exit|event|removal|inspection)"
          + "|(to|at|of|until|till|before|between)(first)?"
          + "(fail|failures?|event|breakdowns?|fors)(or[a-z]+)?)?"),
  EVENT(
      "e|events?|status|state|outcome|delta|fs|sf|fc|fors|sorf|observed|dead|death|died|broken"
          + "|(is|has)?(fail|failed|failure)(yn|flag|indicator|status|event|observed|occurred)?"
          + "|(event|life|unit|end)(observed|status|state|flag|indicator|code|type)"
          + "|(state|status|condition)(fors|fs)|fail(ed|ure)?(or)?(susp|cens|surv)[a-z]*"),
  CENSORED(
      "(is|right|rt)?(cens|censor|censored|censoring|susp|suspended|suspensions?)"
          + "(yn|flag|indicator|code|status|type|value)?|survived|survivor|(still|is)running"
          + "|stillinservice|stillworking|withdrawn|"
          + Role.NUMBER_OF
          + "(right)?(censor|censored|suspended|suspensions|withdrawn)"),
  LOWER(
      "l|(lower|left)(bound|limit|end|endpoint|time|age)?|(time|age|interval)(lower|left|l)"
          + "|last(inspected|inspection|good|ok|seenworking)(time|age)?|lb|intervalstart"),
  UPPER(
      "r|u|(upper|right)(bound|limit|end|endpoint|time|age)?|(time|age|interval)(upper|right|r|u)"
          + "|ub|intervalend|foundfailed"),
  ENTRY(
      "(late|delayed)?entry(time|age)?|(age|time)(at|of|on)?entry|entered|enter|tstart"
          + "|(left)?trunc(ation|ated)?(time|age)?|(age|time)at(start|firstobservation)"),
  COUNT(
      "n|counts?|qty|quantity|quantities|freq|frequency|number|num|units|pcs|pieces|howmany"
          + "|numberinstate|numberingroup|caseweights?|multiplicity|groupsize|unitcount|"
          + Role.NUMBER_OF
          + "(units|items|parts|pieces|cases|assets|components|obs|observations)"),
  INSPECTED(
      "("
          + Role.NUMBER_OF
          + "|units|total)?(inspected|tested|examined|checked)(units)?|samplesize|trials"),
  FAILED(
      "failures|fails|cracked|deaths|defectives?|defects|returns|breakdowns|"
          + "(failure|fail|failed)(count|qty|units)|("
          + Role.NUMBER_OF
          + "|units|total)(fail|fails|failed|failing|failures?|cracked|dead|deaths|events?"
          + "|defectives?|broken)"),
  PASSED("(" + Role.NUMBER_OF + ")?(passed|pass|notfailed|unfailed|notcracked|uncracked)"),
  ASSET(
      "id|sn|name|(asset|unit|equipment|equip|machine|system|item|engine|vehicle|pump|motor|serial|tag"
          + "|device|subject|component|func(tional)?loc(ation)?|floc|truck|car|bus|aircraft|locomotive"
          + "|fan|compressor|turbine|generator|transformer|gearbox)(id|no|nr|num|number|name|tag|code)?"),
  INSTALL_DATE(
      "(date(of)?)?(install|installed|installation|commissioned|commissioning|inservice|fitted"
          + "|startup|start|started|putinservice|begin|from|in|birth)"
          + "(date|on|at|since|time|datetime)?"),
  FAILURE_DATE(
      "(date(of)?|timeof)?(fail|failed|failure|breakdown|fault|malfunct(ion)?(start)?|death)"
          + "(date|on|at|time|datetime)?"),
  END_DATE(
      "(date(of)?)?(end|ended|stop|to|out|removed|removal|replaced|replacement|retired|event"
          + "|decommissioned|lastseen|lastobserved|censor|censored|censoring|suspension|suspended)"
          + "(date|on|at|time|datetime)?"),
  ENTRY_DATE(
      "(date(of)?)?(entry|firstseen|watchedfrom|observedfrom|observationstart)(date|on|at)?"),
  // The readers of work orders and of wear have their own headers for these.
  DATE(Role.NO_HEADER),
  WORK(Role.NO_HEADER),
  PART(Role.NO_HEADER),
  MODE(Role.NO_HEADER),
  COST(Role.NO_HEADER),
  DOWNTIME(Role.NO_HEADER),
  METER(Role.NO_HEADER),
  LEVEL(Role.NO_HEADER),
  IGNORE(Role.NO_HEADER);

  private static final String NO_HEADER = "(?!)";

  private static final String MEASURES =
      "hours|hrs|minutes|seconds|days|weeks|months|years|(kilo|mega)?cycles|miles|mileage|km"
          + "|kilomet(er|re)s|distance|odometer|revolutions";
  private static final String NUMBER_OF = "(n|no|nr|num|number|qty|quantity|count)(of)?";

  @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
  private final Pattern headers;

  Role(String headers) {
    this.headers = Pattern.compile(headers);
  }

  /** The role's name in {@code --column ROLE=HEADER}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static List<String> keys() {
    return Arrays.stream(values()).map(Role::key).toList();
  }

  public boolean holdsDates() {
    return name().endsWith("DATE");
  }

  public boolean answersTo(String letters) {
    return headers.matcher(letters).matches();
  }

  /** The role whose usual headers include this one, among the roles of dates or the others. */
  public static Optional<Role> headed(String letters, boolean dates) {
    return Arrays.stream(values())
        .filter(role -> role.holdsDates() == dates && role.answersTo(letters))
        .findFirst();
  }
}
