import { join } from 'node:path';
import { relativePosix } from '../basics/paths.js';
import { OLDEST_IOS } from '../bundle/ios-version.js';
import { Code } from '../diagnostics/diagnostic.js';
import { type BridgeEntry, bridgeEntry } from '../emit/bridge/entry.js';
import type { BundleInput, GeneratedFile } from '../emit/emitter.js';
import { emitTypeScript } from '../emit/ts/index.js';
import { bind } from '../lower/bind.js';
import { lostNulls } from '../lower/nulls.js';
import type { Api } from '../model/api.js';
import type { CheckedOptions } from './options.js';
import { NATIVE_EMITTERS, type NativeTarget } from './targets.js';

/** A warning that has yet to be located. Its subject is a type's name or a wrapper's id; without one, it is the module. */
export interface Remark {
  readonly code: Code;
  readonly subject: string | undefined;
  readonly message: string;
}

interface NativePackages {
  readonly remarks: readonly Remark[];
  /** @param bundles One for each target. */
  files(bundles: readonly BundleInput[]): GeneratedFile[];
}

/** All that is made from the API and the options alone, each part when it is first needed. Most edits change neither. */
export class Emission {
  #entry: BridgeEntry | undefined;
  #native: NativePackages | undefined;
  #typeScript: GeneratedFile[] | undefined;

  private constructor(
    readonly api: Api,
    readonly json: string,
    private readonly options: CheckedOptions,
    private readonly root: string,
  ) {}

  /** @param root The module's folder. */
  static of(api: Api, options: CheckedOptions, root: string, last: Emission | undefined): Emission {
    const json = `${JSON.stringify(api, null, 2)}\n`;
    const isSame =
      last?.json === json && last.root === root && JSON.stringify(last.options) === JSON.stringify(options);
    return isSame ? last : new Emission(api, json, options, root);
  }

  get nativeTargets(): NativeTarget[] {
    return this.options.targets.filter((target) => target !== 'ts');
  }

  get entry(): BridgeEntry {
    return (this.#entry ??= bridgeEntry(this.api, this.options.minify));
  }

  get native(): NativePackages {
    return (this.#native ??= this.#emitNative());
  }

  get typeScript(): GeneratedFile[] {
    const sourceRoot = relativePosix(join(this.options.outDir, 'ts'), this.root);
    return (this.#typeScript ??= under('ts', emitTypeScript(this.api, sourceRoot)));
  }

  #emitNative(): NativePackages {
    const { api } = this;
    const { minIos = OLDEST_IOS, kotlinPackage, renameCases = false, namedSwiftFolder } = this.options;
    const remarks: Remark[] = [];
    const remarkOf = (code: Code) => (subject: string | undefined, message: string) =>
      void remarks.push({ code, subject, message });
    const [onKept, onClash] = [remarkOf(Code.ReleasedFormKept), remarkOf(Code.PlatformName)];
    for (const { name, extends: base, changedField } of bind(api).errors) {
      if (!changedField) continue;
      const message = `In Swift and Kotlin, ${name} is not caught as ${base}, since it changes the type of ${changedField.sourceName}. Catch both, or declare that field as ${base} does.`;
      onKept(name, message);
    }
    const onLostNull = bind(api).conventions.keepsNull ? remarkOf(Code.SurprisingForm) : onKept;
    for (const [id, message] of lostNulls(bind(api))) onLostNull(id, message);
    const packages = this.nativeTargets.map((target) => ({
      folder: target === 'swift' && namedSwiftFolder ? `swift/${api.name}` : target,
      complete: NATIVE_EMITTERS[target]({ api, minIos, kotlinPackage, renameCases, onKept, onClash }),
    }));
    return {
      remarks,
      files: (bundles) =>
        packages.flatMap(({ folder, complete }, index) => under(folder, complete(bundles[index] as BundleInput))),
    };
  }
}

function under(folder: string, files: readonly GeneratedFile[]): GeneratedFile[] {
  return files.map(({ path, content }) => ({ path: `${folder}/${path}`, content }));
}
