import type { NativeInput } from '../emitter.js';
import SYSTEM_TYPES from './system-types.json';
import type { SwiftTypes } from './types.js';

const list = (words: string) => words.split(/\s+/);

/** Swift prefers any other module's type to one of these modules'. */
const STANDARD_LIBRARY = list('Swift _Concurrency _StringProcessing Observation');

/** An app seldom names these modules, which come with Foundation. */
const IN_FOUNDATION = list('Darwin ObjectiveC Dispatch CoreFoundation');

const FRAMEWORKS = list(`ARKit AVFoundation AVKit Accelerate Accessibility Accounts AdSupport AppIntents Assignables
  AuthenticationServices Automator BackgroundTasks CallKit Charts Cinematic CloudKit Cocoa Compression Contacts CoreData
  CoreFoundation CoreGraphics CoreImage CoreLocation CoreML CoreMedia CoreMotion CoreText CryptoKit Distributed EventKit
  FinanceKit GameKit HealthKit HomeKit Intents LocalAuthentication MapKit Matter Messages Metal MusicKit NaturalLanguage
  Network NotificationCenter OSLog PDFKit PassKit Photos QuartzCore QuickLook SafariServices Security Social Spatial Speech
  StoreKit SwiftData Symbols Synchronization System TipKit Translation UserNotifications Vision WeatherKit WebKit WidgetKit
  os simd`);

/**
 * Tells of the names that an app could not use as they are, beside the system's own modules.
 * tools/apple/system-types writes the list of their types.
 */
export function reportClashes(types: SwiftTypes, module: string, onClash: NativeInput['onClash']): void {
  const homes = new Map(Object.entries(SYSTEM_TYPES).flatMap(([home, names]) => list(names).map((it) => [it, home])));
  for (const [name, { kind, name: declared }] of types.declared) {
    const home = homes.get(name);
    if (!home) continue;
    const rename =
      kind === 'wrapper'
        ? `Give its annotation { name: '${module}${name}' }`
        : `Put /** @NativeName('${module}${name}') */ on it`;
    const where = STANDARD_LIBRARY.includes(home)
      ? `hides Swift's own ${name}`
      : `is ambiguous in a file that also imports ${IN_FOUNDATION.includes(home) ? 'Foundation' : home}`;
    const qualified = `${STANDARD_LIBRARY.includes(home) ? home : module}.${name}`;
    onClash(declared, `In Swift, ${name} ${where}. ${rename}, or write ${qualified} in the app.`);
  }
  const framework = FRAMEWORKS.find((it) => it.toLowerCase() === module.toLowerCase());
  if (framework) {
    const message = `The Swift module ${module} would hide Apple's ${framework}, which the system's own modules may import. Set the option name (--name) to another, such as Shared${module}.`;
    onClash(undefined, message);
  }
}
