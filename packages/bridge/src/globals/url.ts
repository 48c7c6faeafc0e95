import 'core-js/web/url.js';
