// Names, texts and objects that must stay apart. Edition 2 has this file too.

/** @ToNativeInterface */
export interface Sprinter {
  /** @NativeName sprint */
  run(): string;
}

/** @ToNativeInterface */
export interface Jogger {
  /** @NativeName jog */
  run(): string;
}

export type Terminator = 'end\0of line' | 'end\0of file, which is a longer text';

export interface Terminated {
  'key\0one': Terminator;
  'key\0two': string;
}

/** @ToNativeClass */
export class Stadium {
  static readonly main = new Stadium();

  race(sprinter: Sprinter, jogger: Jogger): string[] {
    return [sprinter.run(), jogger.run()];
  }

  announce(short = 'a\0b', long = 'a text that is too long\0to be stored in place'): string[] {
    return [short, long];
  }

  terminated(): Terminated {
    return { 'key\0one': 'end\0of line', 'key\0two': '\0' };
  }
}

/** @ToNativeClass */
export const whistle = {
  blow: (): string => 'peep',
};
