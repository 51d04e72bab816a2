// Gives a run a build folder that no other run is using, such as `--watch` in another terminal.

import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from '../support/errors.ts';
import { emptyFolder, readTextIfPresent } from '../support/files.ts';
import { createWhole } from '../support/write.ts';

export interface BuildFolder {
  readonly root: string;
  /** Empty at first, and removed on release. */
  readonly scratch: string;
  release(): void;
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** The lock holds its owner's process id, so that of a run that was killed can be taken over. */
function tryLock(lock: string): boolean {
  const owner = Number(readTextIfPresent(lock));
  if (owner > 0 && hasEnded(owner)) fs.rmSync(lock, { force: true });
  return createWhole(lock, String(process.pid), 'lock');
}

/** Takes `preferred`, or else the first free folder of that name with a number. */
export function claimBuildFolder(preferred: string): BuildFolder {
  for (let number = 1; ; number++) {
    const root = number === 1 ? preferred : `${preferred}-${number}`;
    const lock = path.join(root, 'lock');
    fs.mkdirSync(root, { recursive: true });
    if (!tryLock(lock)) continue;
    const scratch = path.join(root, 'scratch');
    emptyFolder(scratch);
    const release = (): void => {
      for (const own of [scratch, lock]) fs.rmSync(own, { recursive: true, force: true, maxRetries: 3 });
    };
    return { root, scratch, release };
  }
}
