package dev.fettle.model.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One of the study's policies with some values changed. */
public record Candidate(String policy, List<Setting> settings) {
  /** The policy as the study has it. */
  public static Candidate of(String policy) {
    return new Candidate(policy, List.of());
  }

  /** This candidate with one more value, which replaces any other for its path. */
  public Candidate with(Setting setting) {
    List<Setting> all = new ArrayList<>(settings);
    all.removeIf(other -> other.path().equals(setting.path()));
    all.add(setting);
    return new Candidate(policy, List.copyOf(all));
  }

  /** The same, but a value for a path that it has already keeps its place in the order. */
  public Candidate replacing(Setting setting) {
    if (settings.stream().noneMatch(other -> other.path().equals(setting.path()))) {
      return with(setting);
    }
    return new Candidate(
        policy,
        settings.stream().map(own -> own.path().equals(setting.path()) ? setting : own).toList());
  }

  /** The same for each of several values. */
  public Candidate replacingAll(List<Setting> values) {
    Candidate changed = this;
    for (Setting value : values) {
      changed = changed.replacing(value);
    }
    return changed;
  }

  /** What it puts into the study: one value for each path. */
  public List<Setting> parts() {
    return settings.stream().flatMap(setting -> setting.parts().stream()).toList();
  }

  /** The paths that it sets. */
  public List<String> paths() {
    return parts().stream().map(Setting::path).toList();
  }

  /** Its changed values by decision, as results give them. */
  public Map<String, Object> decisions() {
    Map<String, Object> decisions = new LinkedHashMap<>();
    settings.forEach(setting -> decisions.put(setting.path(), setting.plain()));
    return decisions;
  }
}
