package dev.fettle.simulation.listener;

import dev.fettle.model.Job;
import java.util.List;

/**
 * Names one job of one component.
 *
 * @param number its place among all the jobs of the setup. The copies of a component share it.
 * @param component the component's index
 * @param parts the spares that it takes
 */
public record JobIdentity(
    int number,
    int component,
    String componentName,
    JobKind kind,
    String name,
    double price,
    List<Job.Part> parts) {}
