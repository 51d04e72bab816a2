// Whether the checkout of an upstream suite is the one that its configuration pins.

import path from 'node:path';
import { readTextIfPresent } from '../support/files.ts';
import { writeWhole } from '../support/write.ts';
import type { Upstream } from './suite.ts';

const markerOf = (upstream: Upstream): string => path.join(upstream.checkout, '.git', 'gilt-pin');
const describe = ({ git, rev, path: folder }: Upstream): string => JSON.stringify([git, rev, folder]);

export const isSynced = (upstream: Upstream): boolean => readTextIfPresent(markerOf(upstream)) === describe(upstream);

export function markSynced(upstream: Upstream): void {
  writeWhole(markerOf(upstream), describe(upstream), 'record of the pin');
}
