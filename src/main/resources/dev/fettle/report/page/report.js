// Starts a report, from the data that its page holds.
import { activate } from './page.js';

activate(document.body, JSON.parse(document.getElementById('data').textContent));
