/** What comes up most in a schema's JSON, which no minifier could shorten. Each has one of the signs. */
const PHRASES = [
  '{"kind":"method","name":"',
  '{"kind":"property","name":"',
  '{"kind":"data","index":',
  '{"kind":"object","index":',
  '{"kind":"optional","of":',
  '{"kind":"array","of":',
  '","kind":"shape","fields":[["',
  '],"returns":"value","result":',
  '],"returns":"promise","result":',
  ',"typeArguments":[]}',
  ',"nil":"undefined"}',
  ',"optional":true}',
  '],"constants":[]',
  ',"parameters":[',
  '{"kind":"',
  '{"name":"',
  '","type":',
  '"string"',
  '"number"',
  '"boolean"',
];
const SIGNS = "!#%&'()*/;<=>?@^|~ $";

/** An expression that gives the JSON. A short one is not worth the list of phrases. */
export function inShorthand(json: string): string {
  // JSON has these only within strings.
  const escaped = json.replace(new RegExp(`[${SIGNS}]`, 'g'), (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
  const short = PHRASES.reduce((text, phrase, index) => text.split(phrase).join(SIGNS[index]), escaped);
  const expand = `(text, phrase, index) => text.replaceAll(${JSON.stringify(SIGNS)}[index], phrase)`;
  const [long, expression] = [
    JSON.stringify(json),
    `${JSON.stringify(PHRASES)}.reduce(${expand}, ${JSON.stringify(short)})`,
  ];
  return expression.length < long.length ? expression : long;
}
