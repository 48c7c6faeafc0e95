/**
 * Keeps ESLint out of a generated file, whatever the workspace's rules are. ESLint warns of an exemption that exempts
 * nothing, so the second comment turns on a rule that every file breaks.
 */
export const LINT_EXEMPTION = '/* eslint-disable */ /* eslint max-lines: ["error", 2] */';
