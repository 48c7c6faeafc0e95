import { reveal } from './hidden-from-core-js.js';
import 'core-js/web/url.js';

reveal();
