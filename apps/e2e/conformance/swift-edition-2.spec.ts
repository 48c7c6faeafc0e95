import { describeWith, MODULES } from './support/host.js';
import { itPassesOnSwift, swiftToolchain } from './support/swift.js';
import { upgradedCases, upgradedSuite } from './upgrade/derive.js';
import { SWIFT_UPGRADE } from './upgrade/swift.js';

describeWith(swiftToolchain, 'Swift in edition 2', () => {
  itPassesOnSwift(() => upgradedSuite(SWIFT_UPGRADE, MODULES), upgradedCases(SWIFT_UPGRADE));
});
