// The control for the price of an hour of downtime.
import { formatNumber } from './format.js';

// Lets the reader try another price of downtime, and chooses the policy with the least total
// cost. The slider has a logarithmic scale, and covers the prices at which the best policy
// changes.
export function priceControl(element, control, choose) {
  const [field, slider] = element.querySelectorAll('input');
  const total = (offer, price) => offer.fixed + price * offer.hours;
  const best = (price) =>
    control.offers.reduce((a, b) => (total(b, price) < total(a, price) ? b : a));
  const breakEvenPrices = control.offers
    .flatMap((a) => control.offers.map((b) => [a, b, (b.fixed - a.fixed) / (a.hours - b.hours)]))
    .filter(([a, b, price]) => price > 0 && isFinite(price) && [a, b].includes(best(price)))
    .map((crossing) => crossing[2]);
  const prices = breakEvenPrices.concat(
    control.price > 0 ? [control.price] : breakEvenPrices.length ? [] : [1],
  );
  const [low, high] = [Math.min(...prices) / 4, Math.max(...prices) * 4];
  const describeBest = (price) => {
    const offer = best(price);
    const money = (value) =>
      (formatNumber(Number(value.toPrecision(3))) + ' ' + control.currency).trim();
    element.querySelector('output').textContent =
      `At ${money(price)} an hour, ${offer.name} has the least total cost: about ${money(total(offer, price))}.`;
    return offer.key;
  };
  const moveSlider = (price) => {
    slider.value = price > 0 ? (1000 * Math.log(price / low)) / Math.log(high / low) : 0;
  };
  slider.addEventListener('input', () => {
    field.value = Number((low * (high / low) ** (slider.value / 1000)).toPrecision(2));
    choose(describeBest(Number(field.value)));
  });
  field.addEventListener('input', () => {
    if (field.value !== '' && field.value >= 0) {
      moveSlider(Number(field.value));
      choose(describeBest(Number(field.value)));
    }
  });
  field.value = control.price;
  moveSlider(control.price);
  describeBest(control.price);
}
