// Packages take an engine without a window for a server. With one and no document, it is a client like React Native.

import { provide } from './provide.js';

provide({ window: globalThis });
