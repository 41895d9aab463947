package dev.fettle.simulation.dependency;

import dev.fettle.model.Shutdowns;
import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.listener.Expense;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.EventList;
import java.util.List;

/** Stops and starts the whole plant by its calendar. No component runs while it is shut down. */
public final class PlannedShutdowns implements Dependency {
  private final Shutdowns calendar;
  private final int slot;
  private final Plant plant;
  private final List<SimulatedComponent> components;
  private final List<Dependency> others;

  /** The number of the shutdown that is under way, or else of the next. */
  private long number;

  /** It takes one slot of the event list, and adds itself to every component. */
  public PlannedShutdowns(
      Shutdowns calendar,
      int slot,
      Plant plant,
      List<SimulatedComponent> components,
      List<Dependency> others) {
    this.calendar = calendar;
    this.slot = slot;
    this.plant = plant;
    this.components = components;
    this.others = others;
    components.forEach(component -> component.add(this));
  }

  @Override
  public void start(long key) {
    number = 0;
    plant.events().set(slot, calendar.start(0), EventKind.SHUTDOWN_START);
  }

  /** Carries out its event. */
  public void act(EventKind kind) {
    double now = plant.clock().now();
    EventList events = plant.events();
    if (kind == EventKind.SHUTDOWN_START) {
      setShutDown(true);
      plant.listener().paid(Expense.SHUTDOWN, calendar.cost(), now);
      // Its slot comes after that of the waits, so the jobs that have waited for it go first.
      events.set(slot, now, EventKind.WAIT_END);
    } else if (kind == EventKind.WAIT_END) {
      plant.stops().offerShutdown();
      events.set(slot, calendar.end(number), EventKind.SHUTDOWN_END);
    } else if (plant.clock().hasReached(events.firstBesides(slot))) {
      // Work whose durations add up to the shutdown's length does not overrun it by rounding.
      events.set(slot, events.firstBesides(slot), EventKind.SHUTDOWN_END);
    } else {
      setShutDown(false);
      plant.dispatcher().shutdownEnded();
      others.forEach(Dependency::shutdownEnded);
      events.set(slot, calendar.start(++number), EventKind.SHUTDOWN_START);
    }
  }

  private void setShutDown(boolean value) {
    components.forEach(SimulatedComponent::bringUpToDate);
    plant.system().setShutDown(value);
    plant.stops().shutdownChanged();
  }

  @Override
  public double ageingFactor(int component) {
    return plant.system().isShutDown() ? 0 : 1;
  }
}
