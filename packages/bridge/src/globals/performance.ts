import { now } from '../host-services.js';

export const performance = { now, timeOrigin: Date.now() - now() };
