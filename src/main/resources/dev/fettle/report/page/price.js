// The control for the price of an hour of downtime.
import { formatNumber } from './format.js';

// Cuts the prices from 0 upwards into ranges, each with the offer that costs least in it. Each
// offer's total is a straight line, and the next range starts where a flatter line crosses it.
function priceRanges(offers) {
  const ranges = [];
  let offer = offers.reduce((a, b) => ((b.fixed - a.fixed || b.hours - a.hours) < 0 ? b : a));
  let from = 0;
  while (offer) {
    const present = offer;
    const crossing = (other) => (other.fixed - present.fixed) / (present.hours - other.hours);
    [offer] = offers
      .filter((other) => other.hours < present.hours)
      .sort((a, b) => crossing(a) - crossing(b) || a.hours - b.hours);
    const to = offer ? Math.max(from, crossing(offer)) : Infinity;
    if (to > from) ranges.push({ offer: present, from, to });
    from = to;
  }
  return ranges;
}

// The search prefers round values, so its choice may have a twin that is cheaper by a trifle. A
// twin, whose total is within half a per cent at every price, is not offered.
function withoutTwins(offers, chosen) {
  const near = (a, b) => Math.abs(a - b) <= 0.005 * b;
  const isTwin = (offer) =>
    offer !== chosen && near(offer.fixed, chosen.fixed) && near(offer.hours, chosen.hours);
  return chosen ? offers.filter((offer) => !isTwin(offer)) : offers;
}

// Writes money as the rest of the page does: a sign goes before the number, and a code after it.
function priceInWords(value, currency) {
  const number = formatNumber(value);
  return /^(?![KM]\p{Sc})[A-Z]{0,3}\p{Sc}$/u.test(currency)
    ? currency + number
    : `${number} ${currency}`.trim();
}

function describePrice(control, chosen, { offer, from, to }, price) {
  const exact = (value) => priceInWords(value, control.currency);
  const money = (value) => exact(Number(value.toPrecision(3)));
  const total = (each) => each.fixed + price * each.hours;
  const dearer =
    chosen && chosen !== offer
      ? ` "${chosen.name}" costs about ${money(total(chosen) - total(offer))} more.`
      : '';
  const holds =
    to === Infinity
      ? from > 0
        ? `at any price above ${money(from)} an hour`
        : 'at any price'
      : from > 0
        ? `from ${money(from)} to ${money(to)} an hour`
        : `at any price below ${money(to)} an hour`;
  return (
    `At ${exact(price)} an hour, "${offer.name}" has the least total cost in the study as written:` +
    ` about ${money(total(offer))} ${control.period}. That holds ${holds}.${dearer}`
  );
}

// Lets the reader try another price of downtime, and chooses the policy with the least total
// cost. The slider has a logarithmic scale, and covers the prices at which the best policy
// changes. A strip under it shows each policy's range.
export function priceControl(element, control, choose) {
  const [field, slider] = element.querySelectorAll('input');
  const chosen = control.offers.find((offer) => offer.key === control.chosen);
  const ranges = priceRanges(withoutTwins(control.offers, chosen));
  const breaks = ranges.slice(1).map((range) => range.from);
  const prices = breaks.concat(control.price > 0 ? [control.price] : breaks.length ? [] : [1]);
  const [low, high] = [Math.min(...prices) / 4, Math.max(...prices) * 4];
  const place = (price) => Math.min(1, Math.max(0, Math.log(price / low) / Math.log(high / low)));
  const strips = ranges.map((range) => {
    const strip = element.querySelector('.ranges').appendChild(document.createElement('span'));
    strip.style.width = 100 * (place(range.to) - place(range.from)) + '%';
    strip.textContent = strip.title = range.offer.name;
    return strip;
  });
  const show = (price) => {
    const index = ranges.findIndex((range) => price < range.to);
    strips.forEach((strip, n) => strip.classList.toggle('holds', n === index));
    element.querySelector('output').textContent = describePrice(
      control,
      chosen,
      ranges[index],
      price,
    );
    slider.setAttribute('aria-valuetext', priceInWords(price, control.currency));
    return ranges[index].offer.key;
  };
  slider.addEventListener('input', () => {
    field.value = Number((low * (high / low) ** (slider.value / 1000)).toPrecision(3));
    choose(show(Number(field.value)));
  });
  field.addEventListener('input', () => {
    if (field.value !== '' && field.value >= 0) {
      slider.value = 1000 * place(Number(field.value));
      choose(show(Number(field.value)));
    }
  });
  field.value = control.price;
  slider.value = 1000 * place(control.price);
  show(control.price);
}
