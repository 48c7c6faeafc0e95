import { call, type Expression, field, kept, make, statics } from './icu.js';

const UNITS =
  `acre bit byte celsius centimeter day degree fahrenheit fluid-ounce foot gallon gigabit gigabyte gram hectare hour
  inch kilobit kilobyte kilogram kilometer liter megabit megabyte meter microsecond mile mile-scandinavian milliliter
  millimeter millisecond minute month nanosecond ounce percent petabyte pound second stone terabit terabyte week yard
  year`.split(/\s+/);

/** Those that have words of their own. */
const COMPOUNDS = ['kilometer-per-hour', 'meter-per-second', 'mile-per-hour', 'mile-per-gallon', 'liter-per-kilometer'];

const unitOf = (name: string) => field('util.MeasureUnit', name.toUpperCase().replace(/-/g, '_'));

/** Checks the unit, and gives the expression that formats a number of it. */
export function unitFormat(locale: Expression, unit: string, display: string | undefined, numbers: Expression) {
  const [top = '', bottom, ...more] = COMPOUNDS.includes(unit) ? [unit] : unit.split('-per-');
  if (more.length || ![top, bottom ?? top].every((it) => UNITS.includes(it) || COMPOUNDS.includes(it)))
    throw new RangeError(`${unit} is no unit that Intl knows.`);
  const width = field(
    'text.MeasureFormat$FormatWidth',
    display === 'long' ? 'WIDE' : (display ?? 'short').toUpperCase(),
  );
  const format = kept(statics('text.MeasureFormat', 'getInstance', locale, width, numbers));
  return (number: Expression): Expression => {
    const measure = make('util.Measure', number, unitOf(top));
    if (!bottom) return call(format, 'format', measure);
    const rest = [unitOf(bottom), make('java.lang.StringBuilder'), make('java.text.FieldPosition', 0)];
    return call(format, 'formatMeasurePerUnit', measure, ...rest);
  };
}
