import { type Probe, thrownBy } from './outcome.js';

// Each engine has its own version of ICU, so these keep to what has long been the same in all.

const LOCALES = ['en', 'pl', 'ar-EG', 'ja', 'de-CH', 'es', 'hi'];
const WHEN = new Date(Date.UTC(2024, 2, 10, 17, 5, 9, 45));

const NUMBERS: Intl.NumberFormatOptions[] = [
  {},
  { style: 'percent', maximumFractionDigits: 1 },
  { style: 'currency', currency: 'EUR' },
  { style: 'currency', currency: 'JPY', currencyDisplay: 'code' },
  { style: 'currency', currency: 'USD', currencyDisplay: 'name' },
  { style: 'unit', unit: 'kilometer', unitDisplay: 'long' },
  { notation: 'compact' },
  { notation: 'compact', compactDisplay: 'long', maximumFractionDigits: 1 },
  { notation: 'scientific' },
  { signDisplay: 'exceptZero', minimumFractionDigits: 2, minimumIntegerDigits: 2 },
  { maximumSignificantDigits: 2, useGrouping: false },
];

const DATES: Intl.DateTimeFormatOptions[] = [
  {},
  { dateStyle: 'full' },
  { dateStyle: 'medium', timeStyle: 'short' },
  { weekday: 'short', month: 'long', day: 'numeric' },
  { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23', timeZoneName: 'longOffset' },
  { month: 'long' },
];

const each = (locales: string[], name: string, probe: (locale: string) => unknown) =>
  Object.fromEntries(locales.map((locale) => [`${name} in ${locale}`, () => probe(locale)]));

export const intl: Record<string, Probe> = {
  ...each([...LOCALES, 'ru', 'cy', 'fr'], 'plurals', (locale) => [
    [0, 1, 1.5, 2, 3, 5, 11, 12, 21, 22, 100, 112, 1e6, NaN]
      .map((it) => new Intl.PluralRules(locale).select(it))
      .join(),
    [1, 2, 3, 4, 11, 21].map((it) => new Intl.PluralRules(locale, { type: 'ordinal' }).select(it)).join(),
    new Intl.PluralRules(locale, { minimumFractionDigits: 1 }).select(1),
  ]),
  ...each(['en', 'pl', 'ja', 'es', 'hi'], 'numbers', (locale) =>
    NUMBERS.map((options) =>
      [0, 1, -2.5, 1.005, 1234.5678, 999_999, 123_456_789].map(new Intl.NumberFormat(locale, options).format).join('|'),
    ),
  ),
  ...each(['en', 'pl', 'ja'], 'dates', (locale) =>
    DATES.map((options) => new Intl.DateTimeFormat(locale, { ...options, timeZone: 'America/New_York' }).format(WHEN)),
  ),
  ...each(['en', 'pl', 'ar-EG', 'ja'], 'relative times', (locale) =>
    (['always', 'auto'] as const).flatMap((numeric) =>
      (['second', 'hour', 'day', 'month'] as const).map((unit) =>
        [-2, -1, 0, 1, 5, 1.5].map((it) => new Intl.RelativeTimeFormat(locale, { numeric }).format(it, unit)).join('|'),
      ),
    ),
  ),
  ...each(LOCALES, 'lists', (locale) =>
    (['conjunction', 'disjunction'] as const).map((type) =>
      [[], ['a'], ['a', 'i'], ['a', 'b', 'c']].map((it) => new Intl.ListFormat(locale, { type }).format(it)).join('|'),
    ),
  ),
  ...each(['en', 'sv', 'pl', 'de-u-co-phonebk'], 'collation', (locale) => [
    ['z', 'ä', 'Z', 'ł', 'm', 'af', 'a10', 'a9'].sort(new Intl.Collator(locale, { numeric: true }).compare).join(),
    ['base', 'accent', 'case'].map((it) => 'á'.localeCompare('A', locale, { sensitivity: it as 'base' })),
  ]),

  parts: () => [
    new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' }).formatToParts(-1234.5),
    new Intl.NumberFormat('en', { style: 'unit', unit: 'liter' }).formatToParts(2),
    new Intl.DateTimeFormat('en-GB', {
      dateStyle: 'short',
      timeStyle: 'medium',
      timeZone: 'Asia/Kolkata',
    }).formatToParts(WHEN),
    new Intl.RelativeTimeFormat('en').formatToParts(-3, 'days'),
    new Intl.ListFormat('en').formatToParts(['a', 'b', 'c']),
  ],

  methods: () => [
    [
      (1234.5).toLocaleString('de'),
      (2n ** 70n).toLocaleString('en'),
      [1e4, 2.5].toLocaleString('de'),
      (1234.5).toLocaleString('ar-EG'),
    ],
    [NaN, -Infinity, -0].map((it) => it.toLocaleString('en')),
    [WHEN.toLocaleString('en-US', { timeZone: 'Asia/Tokyo' }), WHEN.toLocaleTimeString('de', { timeZone: 'UTC' })],
    [new Date(-2e13).toLocaleDateString('en-GB', { timeZone: 'UTC' }), new Date(NaN).toLocaleString('en')],
    ['i'.toLocaleUpperCase('tr'), 'I'.toLocaleLowerCase('tr')],
  ],

  locales: () => [
    Intl.getCanonicalLocales(['EN-us', 'zh-hant-tw', 'en-US']),
    Intl.NumberFormat.supportedLocalesOf(['pl-PL', 'zz', 'zh-TW']),
    [new Intl.Locale('sr-RS').maximize().toString(), new Intl.Locale('de-AT-u-hc-h12').hourCycle],
    new Intl.DisplayNames('pl', { type: 'region' }).of('DE'),
    new Intl.DisplayNames('en', { type: 'language' }).of('de-AT'),
    Array.from(new Intl.Segmenter('en').segment('é👍🏽a'), ({ segment }) => segment),
    Intl.DateTimeFormat('en', { timeZone: 'europe/warsaw' }).resolvedOptions().timeZone,
  ],

  refusals: () =>
    Promise.all(
      [
        () => new Intl.NumberFormat('not a locale'),
        () => new Intl.NumberFormat('en', { style: 'currency' }),
        () => new Intl.DateTimeFormat('en', { timeZone: 'Mars/Olympus' }),
        () => new Intl.DateTimeFormat('en', { dateStyle: 'full', year: 'numeric' }),
        () => new Intl.DateTimeFormat('en').format(NaN),
        () => new Intl.RelativeTimeFormat('en').format(1, 'eon' as 'day'),
      ].map(thrownBy),
    ),
};
