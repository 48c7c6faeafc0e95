import type { NativeInput } from '../emitter.js';
import { declaredNames } from '../native/names.js';
import type { SwiftTypes } from './types.js';

const list = (words: string) => words.split(/\s+/);

/** The public types of modules that most apps import, as far as business logic is likely to want their names. */
const SYSTEM_TYPES = Object.entries({
  Foundation: `AttributedString Bundle Calendar CharacterSet Data Date DateComponents DateInterval Decimal Dimension
    Expression FileHandle FileManager Formatter HTTPCookie IndexPath IndexSet InputStream Locale Measurement Notification
    NotificationCenter Operation OutputStream Pipe Port Predicate Progress Scanner SortDescriptor SortOrder Stream Thread
    TimeInterval TimeZone Timer URL URLComponents URLRequest URLResponse UUID UndoManager Unit`,
  SwiftUI: `Alert Alignment Anchor Angle Animation App Axis Binding Button Canvas Capsule Circle Color ColorScheme Commands
    Divider Edge Environment Font Form Gauge Gesture Glass Gradient Grid Group Image Label Layout Link List Material Menu
    Namespace Path Picker Prominence Rectangle Scene Section Settings Shader Shape Slider Spacer Spring State Stepper
    Subview Tab Table Text TextField Toggle Transaction Transition View Visibility Widget Window`,
  Combine: 'Cancellable Empty Future Just Publisher Published Record Scheduler Subject Subscriber Subscription',
  Observation: 'Observable',
  _Concurrency: 'Actor Clock Executor Task TaskGroup TaskPriority',
}).flatMap(([module, names]) => list(names).map((name) => [name, module] as const));

const FRAMEWORKS = list(`ARKit AVFoundation AVKit Accelerate Accessibility Accounts AdSupport AppIntents Assignables
  AuthenticationServices Automator BackgroundTasks CallKit Charts Cinematic CloudKit Cocoa Compression Contacts CoreData
  CoreFoundation CoreGraphics CoreImage CoreLocation CoreML CoreMedia CoreMotion CoreText CryptoKit Distributed EventKit
  FinanceKit GameKit HealthKit HomeKit Intents LocalAuthentication MapKit Matter Messages Metal MusicKit NaturalLanguage
  Network NotificationCenter OSLog PDFKit PassKit Photos QuartzCore QuickLook SafariServices Security Social Spatial Speech
  StoreKit SwiftData Symbols Synchronization System TipKit Translation UserNotifications Vision WeatherKit WebKit WidgetKit
  os simd`);

/** Tells of the names that an app could not use as they are, beside the system's own modules. */
export function reportClashes(types: SwiftTypes, module: string, onClash: NativeInput['onClash']): void {
  const homes = new Map(SYSTEM_TYPES);
  for (const [kind, declared] of declaredNames(types.bindings)) {
    const name = types.nameOf(kind, declared);
    const home = homes.get(name);
    if (!home) continue;
    const rename =
      kind === 'wrapper'
        ? `Give its annotation { name: '${module}${name}' }`
        : `Put /** @NativeName('${module}${name}') */ on it`;
    const where =
      home === '_Concurrency'
        ? `hides Swift's own ${name}, or is ambiguous with it`
        : `is ambiguous in a file that also imports ${home}`;
    onClash(declared, `In Swift, ${name} ${where}. ${rename}, or write ${module}.${name} in the app.`);
  }
  const framework = FRAMEWORKS.find((it) => it.toLowerCase() === module.toLowerCase());
  if (framework) {
    const message = `The Swift module ${module} would hide Apple's ${framework}, which the system's own modules may import. Set the option name (--name) to another, such as Shared${module}.`;
    onClash(undefined, message);
  }
}
