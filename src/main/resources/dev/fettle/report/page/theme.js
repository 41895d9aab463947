// The colours, symbols and font of the charts. dark.css replaces some of these colours by their values.

// Okabe and Ito's colours, which people with any kind of colour blindness can tell apart.
const PALETTE = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#e69f00',
  '#1d2730',
  '#8c8c8c',
];
export const NAMED = { grey: '#b4bdc4', dark: '#1d2730' };
const STATES = ['#56a5d8', '#f0c23c', '#b83a00'];
export const HEAT = ['#f3f8fb', '#a9d2ea', '#3f94c7', '#17659b', '#0a3b60'];
export const SYMBOLS = ['circle', 'diamond', 'rect', 'triangle'];
export const MUTED = '#58646f';
export const FONT = 'Inter, system-ui, sans-serif';

export function colour(plot, index) {
  if (plot.colour.startsWith('state:'))
    return echarts.color.lerp(Number(plot.colour.slice(6)), STATES);
  return (
    NAMED[plot.colour] ||
    PALETTE[(plot.colour === '' ? index : Number(plot.colour)) % PALETTE.length]
  );
}
