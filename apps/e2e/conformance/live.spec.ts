import { itDebugs } from './live/debugging.js';
import { itCannotShip, itEnduresReloads } from './live/endurance.js';
import { itBearsHardLoads } from './live/loads.js';
import { Project } from './live/project.js';
import { itReloads } from './live/reloads.js';
import { itWithstandsAttacks } from './live/updates/attacks.js';
import { itTakesUpdates } from './live/updates/delivery.js';
import { itSurvivesFailures } from './live/updates/failures.js';
import { Team } from './live/updates/team.js';
import { describeWith } from './support/host.js';
import { kotlinToolchain } from './support/kotlin.js';
import { swiftToolchain } from './support/swift.js';

const HOSTS = [
  ['swift', 'Swift', swiftToolchain],
  ['kotlin', 'Kotlin', kotlinToolchain],
] as const;

// One build of a small app for each host serves every test of code that changes under a built app.
for (const [host, language, toolchain] of HOSTS) {
  describeWith(toolchain, `An app in ${language}`, () => {
    const project = new Project(host);
    beforeAll(() => project.build());
    beforeEach(() => project.reset());

    describe('with a dev server', () => {
      itReloads(project);
      itBearsHardLoads(project);
      itEnduresReloads(project);
      itDebugs(project);
      itCannotShip(project);
    });

    describe('with updates', () => {
      const team = new Team(project);
      itTakesUpdates(team);
      itWithstandsAttacks(team);
      itSurvivesFailures(team);
    });
  });
}
