// Starts a report, from the data that its page holds.
import { activate } from './page.js';
import { fitToPaper } from './tables.js';

activate(document.body, JSON.parse(document.getElementById('data').textContent));
addEventListener('beforeprint', () => document.querySelectorAll('table').forEach(fitToPaper));
