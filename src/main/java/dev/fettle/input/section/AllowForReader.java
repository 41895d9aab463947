package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Setup;
import dev.fettle.model.study.AllowFor;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.StudyCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Declares and reads the cases that a search allows for. */
final class AllowForReader {
  private static final int MOST_CASES = 30;

  /** A period that slips further than this is another policy. */
  private static final double MOST_SLIP = 0.5;

  static final Section ALLOW_FOR =
      new Section(
          "Allowing for doubt",
          "Each of these adds cases, in which the search compares every policy with the best one"
              + " for that case.");
  private static final Key<Boolean> DOUBT =
      ALLOW_FOR.add(
          Key.of(
                  "doubt",
                  Forms.FLAG,
                  "Whether every fuzzy mode is also read as `sampled`, and at the quantiles 0.1 and"
                      + " 0.9.")
              .orElse("false"));
  private static final Key<Double> SLIP =
      ALLOW_FOR.add(
          Key.of(
                  "slip",
                  Either.<Object>of(
                          Forms.number(Bound.between(0, MOST_SLIP)),
                          Forms.name("a percentage, such as 10%"))
                      .readBy(AllowForReader::share),
                  "The share by which every period and age of the policy may be shorter or longer"
                      + " than planned, up to 50%.")
              .orElse("0%"));
  private static final Key<List<Field>> CASES =
      ALLOW_FOR.add(
          Key.of(
                  "cases",
                  Forms.dotted("case", Forms.dotted("path", Forms.ANY)),
                  "Your own what-ifs. Each has a name, and gives other values for some paths of the"
                      + " study.")
              .optional("none"));

  private final SetupFactory setups;
  private final String policy;
  private final List<Decision> decisions;

  AllowForReader(SetupFactory setups, String policy, List<Decision> decisions) {
    this.setups = setups;
    this.policy = policy;
    this.decisions = decisions;
  }

  private static double share(Field field) {
    String text = field.text().strip();
    boolean percent = text.endsWith("%");
    double number = Units.number(percent ? text.substring(0, text.length() - 1).strip() : text);
    double share = percent ? number / 100 : number;
    if (!(share >= 0 && share <= MOST_SLIP)) {
      throw field.error(
          "\"slip\" must be a share from 0% to 50%, but it is "
              + Spelling.quote(text)
              + ". Write it as in slip: 10%.");
    }
    return share;
  }

  /** Returns null if the section adds no case to the study as written. */
  @Nullable AllowFor read(Field field) {
    return ALLOW_FOR.read(field, this::read).orElse(null);
  }

  private Optional<AllowFor> read(Values section) {
    ReadLog log = section.log();
    List<Field> written = log.attempt(() -> section.all(CASES)).orElse(List.of());
    if (written.size() > MOST_CASES) {
      throw section
          .field(CASES)
          .error(
              "a search allows for up to "
                  + MOST_CASES
                  + " cases, and this one has "
                  + written.size()
                  + ". Keep the most extreme ones.");
    }
    Setup asWritten = asWritten();
    List<StudyCase> whatIfs =
        written.stream()
            .flatMap(each -> log.attempt(() -> whatIf(each, asWritten)).stream())
            .toList();
    if (section.get(DOUBT) && asWritten.fuzzyModels().findAny().isEmpty()) {
      section
          .field(DOUBT)
          .warn(
              "allow_for",
              "\"doubt\" is about the readings of fuzzy rules, and this study has none. Write what"
                  + " you doubt under \"cases\", or remove it.");
    }
    AllowFor allowFor = AllowFor.of(section.get(DOUBT), section.get(SLIP), whatIfs, asWritten);
    for (Field each : written) {
      if (allowFor.cases().stream().filter(other -> other.name().equals(each.key())).count() > 1) {
        each.report(
            Spelling.quote(each.key())
                + " is the name of a case that Fettle adds itself. Choose another name.");
      }
    }
    boolean saysNothing = !section.get(DOUBT) && allowFor.cases().size() == 1;
    return saysNothing ? Optional.empty() : Optional.of(allowFor);
  }

  /** The mistakes of the policy itself are reported where the policy is read. */
  private Setup asWritten() {
    try {
      return setups.nominal(Candidate.of(policy));
    } catch (InputException elsewhere) {
      throw ReadLog.alreadyReported();
    }
  }

  private StudyCase whatIf(Field written, Setup asWritten) {
    List<Setting> settings = new ArrayList<>();
    for (Field value : written.entries()) {
      for (String path : decisions.stream().flatMap(each -> each.paths().stream()).toList()) {
        if (StudyPaths.isWithin(path, value.key()) || StudyPaths.isWithin(value.key(), path)) {
          throw value.error(
              "the search chooses "
                  + Spelling.quote(path)
                  + ", so a case cannot set it. A case says how the world may differ; for jobs that"
                  + " come early or late, use \"slip\".");
        }
      }
      double number =
          value.node() instanceof Node.Scalar scalar ? Units.size(scalar.text()) : Double.NaN;
      settings.add(new Setting(value.key(), NodeWriter.flow(value.node()), number, value.keyAt()));
    }
    if (settings.isEmpty()) {
      throw written.error(
          "the case "
              + Spelling.quote(written.key())
              + " changes nothing. Give it values by their paths, as in {conditions.ambient.offset:"
              + " 8}.");
    }
    StudyCase whatIf = StudyCase.whatIf(written.key(), List.copyOf(settings));
    // Reading the case finds its mistakes and its files, and tells whether it needs scenarios.
    if (setups.nominal(whatIf.applyTo(Candidate.of(policy))).equals(asWritten)
        && setups.uncertain().isEmpty()) {
      written.warn(
          "allow_for",
          "the case "
              + Spelling.quote(written.key())
              + " is the same as the study as written. Check its values.");
    }
    return whatIf;
  }
}
