import { rmSync } from 'node:fs';

export default function stopRegistry(): void {
  process.kill(Number(process.env.KORU_E2E_REGISTRY_PID));
  rmSync(process.env.KORU_E2E_FOLDER as string, { recursive: true, force: true, maxRetries: 3 });
}
