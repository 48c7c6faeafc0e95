import { join } from 'node:path';

/** The folder that holds the plugin and all that ships in it. The published `dist` mirrors the `packages` folder. */
export const installationRoot = join(__dirname, '..', '..');
