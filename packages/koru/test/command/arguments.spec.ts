import { parseCommand } from '../../src/cli/arguments.js';
import { HELP } from '../../src/cli/help.js';

const parse = (line) => parseCommand(line.split(' ').filter(Boolean));

describe('the command line', () => {
  it('reads every option of generate', () => {
    expect(
      parse('generate lib -o out --targets ts,swift --targets=kotlin --name Shop --kotlin-package a.b --check'),
    ).toEqual({
      kind: 'generate',
      source: 'lib',
      out: 'out',
      targets: ['ts', 'swift', 'kotlin'],
      name: 'Shop',
      kotlinPackage: 'a.b',
      check: true,
      watch: false,
    });
  });

  it('gives each other flag of generate the name that the executor has for it', () => {
    const flags = '--edition 2 --strict --open-enums --rename-cases --named-swift-folder --min-ios 16.4 --no-minify -w';
    expect(parse(`generate lib --out out ${flags}`)).toMatchObject({
      edition: '2',
      strict: true,
      openEnums: true,
      renameCases: true,
      namedSwiftFolder: true,
      minIos: '16.4',
      minify: false,
      watch: true,
    });
  });

  it('takes each --define whole, with its commas and equals signs', () => {
    expect(parse('generate lib -o out --define A=[1,2] --define b.c="x=y"').define).toEqual({
      A: '[1,2]',
      'b.c': '"x=y"',
    });
    expect(parse('generate lib -o out --define A').message).toBe("'A' has no value. Write --define <name=value>.");
  });

  it('reads every option of publish', () => {
    const flags = '--swift-git a --swift-rx-git b --maven c --maven-id d --edition=2 --dry-run --force';
    expect(parse(`publish out --release 1.0.0 ${flags}`)).toEqual({
      kind: 'publish',
      generated: 'out',
      release: '1.0.0',
      swiftGit: 'a',
      swiftRxGit: 'b',
      maven: 'c',
      mavenId: 'd',
      edition: '2',
      dryRun: true,
      force: true,
    });
  });

  it('has the options in its help, each under its command', () => {
    expect(HELP).toMatch(
      /Options of generate\n {2}-o, --out <dir> +Where[^]*--edition[^]*of diff\n +--json[^]*--force/,
    );
    expect(HELP).not.toMatch(/source-?project/i);
  });

  it('reads dev, whose --host and --inspect need no value', () => {
    const folders = { kind: 'dev', source: 'lib', out: 'out' };
    expect(parse('dev --host lib -o out --inspect --no-minify')).toEqual({
      ...folders,
      host: true,
      inspect: true,
      minify: false,
    });
    expect(parse('dev --inspect 0 --host ::1 lib -o out --port 9')).toEqual({
      ...folders,
      host: '::1',
      inspect: '0',
      port: '9',
    });
  });

  it('reads diff', () => {
    expect(parse('diff a.json b.json --json')).toEqual({ kind: 'diff', before: 'a.json', after: 'b.json', json: true });
  });

  it.each(['--help', 'generate -h', 'help'])('takes %j as a call for help', (line) => {
    expect(parse(line)).toEqual({ kind: 'help' });
  });

  it.each([
    ['', 'Name a command'],
    ['genrate lib', "Unknown command 'genrate'"],
    ['diff a.json', 'Name two files'],
    ['diff a b --out x', 'no option --out'],
    ['diff a b --edition 2', 'no option --edition'],
    ['generate lib --out x --minify', "Unknown option '--minify'"],
    ['constructor', 'Unknown command'],
    ['generate --out x', 'Name the folder'],
    ['generate lib', '--out <dir>'],
    ['dev lib', '--out <dir>'],
    ['dev lib -o x --watch', 'no option --watch'],
    ['dev lib -o x --port 70000', '"70000" is no port'],
    ['dev lib -o x --inspect=0.0.0.0:9229', '"0.0.0.0:9229" is no port'],
    ['dev lib -o x --host 10.0.0', '"10.0.0" is no IP address'],
    ['generate lib --out', 'argument missing'],
    ['generate lib more --out x', "Unexpected argument 'more'"],
    ['generate lib --out x --frozen', "Unknown option '--frozen'"],
  ])('says what is wrong with %j', (line, words) => {
    expect(parse(line)).toEqual({ kind: 'mistake', message: expect.stringContaining(words) });
  });
});
